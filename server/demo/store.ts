// The demo's chemical store: one CDSF subsystem.

import { cdsfLink } from '../protocols/cdsf/settings';
import { SimulatedCluster } from '../protocols/cdsf/simulator/cluster';
import { DeviceServer } from '../protocols/simulation/device-server';
import type { DemoLink } from './demo-link';

const POINT = { generalFault: 3, powerSupply: 4, firstZone: 5, temperature: 8, ventilation: 9 };
const ZONE_NAMES = ['Acid bay', 'Oxidiser bay', 'Drum yard'];
const ZONE_VALUE = { normal: 0, alarm: 1 };
const COMMAND = { exclude: 3, include: 4, setOutput: 5 };
const VENTILATION_PERCENT = 40;
/** In tenths of a degree, one step at a time and round again. */
const TEMPERATURES = [180, 181, 183, 182, 184, 185, 183, 182, 180, 179, 178, 179];
const TEMPERATURE_EVERY_MS = 5000;

export async function startStore(): Promise<DemoLink> {
  const server = new DeviceServer((bytes) => cluster.receive(bytes));
  const link = linkAt({ host: server.host, port: await server.listen() });
  const cluster = new SimulatedCluster(cdsfLink.parse(link), (bytes) => server.write(bytes));
  const [store] = cluster.subsystems;

  // The readings answer every status request, so the line never looks unsupervised.
  let step = 0;
  const measure = (): void =>
    store?.setReading(POINT.temperature, (TEMPERATURES[step++ % TEMPERATURES.length] ?? 0) / 10);
  measure();
  store?.setReading(POINT.ventilation, VENTILATION_PERCENT);
  const thermometer = setInterval(measure, TEMPERATURE_EVERY_MS);

  return {
    link,
    scripts: [
      {
        id: 'store-fire',
        apply: (running) => store?.setCause(POINT.firstZone, running ? ZONE_VALUE.alarm : ZONE_VALUE.normal),
      },
    ],
    async stop() {
      clearInterval(thermometer);
      await server.close();
    },
  };
}

function linkAt(tcp: { host: string; port: number }): object {
  const zones = ZONE_NAMES.map((name, index): [number, object] => [
    POINT.firstZone + index,
    {
      name,
      kind: 'zone',
      states: { [ZONE_VALUE.alarm]: 'alarm', 2: 'fault', 3: 'disabled' },
      commands: {
        disable: { number: COMMAND.exclude, parameters: [index + 1] },
        enable: { number: COMMAND.include, parameters: [index + 1] },
      },
    },
  ]);
  const points = {
    [POINT.generalFault]: { name: 'General fault', states: { 1: 'fault' } },
    [POINT.powerSupply]: {
      name: 'Power supply',
      states: { 1: { category: 'fault', text: 'Mains off' }, 2: { category: 'fault', text: 'Battery low' } },
    },
    ...Object.fromEntries(zones),
    [POINT.temperature]: { name: 'Store temperature', unit: '°C' },
    [POINT.ventilation]: { name: 'Ventilation setpoint', unit: '%', commands: { set: { number: COMMAND.setOutput } } },
  };
  return {
    id: 'store-line',
    name: 'Store line',
    protocol: 'cdsf',
    tcp,
    timing: { settleMs: 600 },
    panels: [{ id: 'store', name: 'Chemical store', cluster: 1, points }],
  };
}
