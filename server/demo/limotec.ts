// The demo's two MD2400 installations: an annex over UDP, and a depot with its gatehouse over Modbus TCP.

import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { md2400ModbusLink, md2400UdpLink } from '../protocols/md2400/settings';
import { serveModbus, serveUdp } from '../protocols/md2400/simulator/servers';
import type { DemoLink } from './demo-link';

const HOST = '127.0.0.1';

/** Group 1 first. Each row: its name, its net, and where its components are. */
type Groups = [string, number, string[]][];

const ANNEX: Groups = [
  ['Design office', 1, ['desks', 'plotter room', 'model shop']],
  ['Training room', 1, ['front', 'back']],
  ['First aid room', 1, ['ceiling']],
  ['Accounts', 2, ['open office', 'file room']],
  ['Roof plant', 2, ['air handler', 'lift motor']],
];
const DEPOT: Groups = [
  ['Lorry bay', 1, ['door 1', 'door 2', 'wash']],
  ['Pallet store', 1, ['north racks', 'south racks']],
  ['Tyre store', 2, ['racks', 'fitting bench']],
];

export async function startAnnex(): Promise<DemoLink> {
  const settings = {
    id: 'annex-lan',
    name: 'Annex network',
    protocol: 'md2400-udp',
    allowTestAlarm: true,
    timing: { responseMs: 2000, presenceMs: 15_000, settleMs: 600 },
    panels: [
      {
        id: 'annex',
        name: 'Office annex',
        central: 0,
        nets: [1, 2],
        points: pointsOf(ANNEX, ['Ground floor loop', 'First floor loop']),
      },
    ],
  };
  const { device, port, stop } = await serveUdp(md2400UdpLink.omit({ udp: true }).parse(settings), HOST, 0);
  const [annex] = device.panels;
  return {
    link: { ...settings, udp: { host: HOST, port, listen: await freeUdpPort() } },
    scripts: [
      {
        id: 'annex-fire',
        apply: (running) => annex?.setCause('N1.2', 'alarm-1', running),
      },
    ],
    stop,
  };
}

export async function startDepot(): Promise<DemoLink> {
  const panels = [
    { id: 'depot', name: 'Depot', central: 0, nets: [1, 2], points: pointsOf(DEPOT, ['Front loop', 'Rear loop']) },
    { id: 'gatehouse', name: 'Gatehouse', central: 3 },
  ];
  const linkAt = (port: number): object => ({
    id: 'depot-lan',
    name: 'Depot network',
    protocol: 'md2400-modbus',
    tcp: { host: HOST, port },
    panels,
  });
  const { device, port, stop } = await serveModbus(md2400ModbusLink.parse(linkAt(1)), HOST, 0);
  const [depot, gatehouse] = device.panels;
  return {
    link: linkAt(port),
    scripts: [
      {
        id: 'depot-fire',
        apply: (running) => depot?.setCause('N2.1', 'alarm-1', running),
      },
      {
        id: 'depot-off',
        apply: (running) => depot?.switch('G3', 'off', running),
      },
      {
        id: 'gatehouse-fire',
        apply: (running) => gatehouse?.setCause('N1.1', 'alarm-1', running),
      },
    ],
    stop,
  };
}

function pointsOf(groups: Groups, netNames: string[]): Record<string, unknown> {
  const points: Record<string, unknown> = Object.fromEntries(netNames.map((name, index) => [`N${index + 1}`, name]));
  const counts = new Map<number, number>();
  groups.forEach(([name, net, rooms], index) => {
    points[`G${index + 1}`] = name;
    for (const room of rooms) {
      counts.set(net, (counts.get(net) ?? 0) + 1);
      points[`N${net}.${counts.get(net)}`] = { name: `${name}: ${room}`, group: index + 1 };
    }
  });
  return points;
}

async function freeUdpPort(): Promise<number> {
  const socket = createSocket('udp4');
  await once(socket.bind(0, HOST), 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}
