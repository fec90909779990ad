import { SimulatedCz10 } from '../protocols/dms7000/simulator/cz10';
import type { SimulatedGateway } from '../protocols/dms7000/simulator/gateway';
import { SimulatedMk7022 } from '../protocols/dms7000/simulator/mk7022';
import { Timers } from '../protocols/dms7000/simulator/timers';
import { DeviceServer } from '../protocols/simulation/device-server';
import type { DemoLink, Script } from './demo-link';
import { GATEWAY_ADDRESS, LAYOUT, linkAt, PANEL_ADDRESS, SECTORS } from './main-layout';
import { createScripts } from './main-scenarios';

const RESPONSE_MS = 2000;
const DAYBREAK_MS = 200;

export interface Works {
  gateway: SimulatedGateway;
  scripts: Script[];
  stop(): void;
}

export async function startMainBuilding(): Promise<DemoLink> {
  const server = new DeviceServer((bytes) => works.gateway.receive(bytes));
  const works = simulateWorks((bytes) => server.write(bytes));
  const port = await server.listen();
  works.gateway.start();
  return {
    link: linkAt({ host: server.host, port }),
    scripts: works.scripts,
    async stop() {
      works.stop();
      await server.close();
    },
  };
}

/** A CZ10 behind an MK7022, and the scenarios that act on them. */
export function simulateWorks(write: (bytes: Buffer) => void): Works {
  const timers = new Timers();
  const unpolled = new Set(SECTORS);
  const panel = new SimulatedCz10({
    ...LAYOUT,
    address: PANEL_ADDRESS,
    reporting: 'both',
    virtualAddresses: true,
    organization: 'night',
    v1Ms: 60_000,
    v2Ms: 180_000,
    alarmTransmission: true,
    // No poll tells day from night, so the change comes once a station is there to hear it.
    onPolled: (sector) => {
      if (!unpolled.delete(sector) || unpolled.size > 0) return;
      timers.create().start(DAYBREAK_MS, () => panel.setOrganization('day'));
    },
  });
  const gateway = new SimulatedMk7022({ address: GATEWAY_ADDRESS, units: [panel], write, responseMs: RESPONSE_MS });
  return {
    gateway,
    scripts: createScripts(panel, gateway.cable, timers),
    stop() {
      timers.stop();
      panel.stop();
      gateway.stop();
    },
  };
}
