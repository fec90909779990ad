import { Keyboard } from '../../simulation/keyboard';
import { openPort } from '../../simulation/port';
import type { Simulator } from '../../simulation/simulator';
import { SERIAL_FORMAT, type CdsfLink } from '../settings';
import { simulateCdsf } from './simulate';

export const simulator: Simulator<CdsfLink> = {
  sample: ({ protocol }) => ({
    id: 'line',
    protocol,
    serial: { path: '-' },
    panels: [
      { id: 'store', cluster: 1, points: { 5: { name: 'Zone 1', kind: 'zone', states: { 1: 'alarm', 2: 'fault' } } } },
    ],
  }),

  async start(link, flags, terminal) {
    const cluster = simulateCdsf(link, (bytes) => port.write(bytes));
    const port = await openPort(flags, link, SERIAL_FORMAT, (bytes) => cluster.receive(bytes), terminal);
    return {
      ...port,
      title: 'CDSF',
      panels: link.panels.map(({ id, cluster }) => `${id}: cluster ${cluster}`),
      keyboard: new Keyboard(cluster.controls, terminal),
      async stop() {
        cluster.stop();
        await port.close();
      },
    };
  },
};
