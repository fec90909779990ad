import { Keyboard } from '../../simulation/keyboard';
import { listenOn } from '../../simulation/port';
import type { Simulator } from '../../simulation/simulator';
import type { Md2400ModbusLink } from '../settings';
import { modbusControls } from './controls';
import { describePanel, SAMPLE_PANEL } from './ring';
import { serveModbus } from './servers';

export const simulator: Simulator<Md2400ModbusLink> = {
  sample: ({ protocol }) => ({
    id: 'line',
    protocol,
    tcp: { host: '-', port: 5020 },
    panels: [SAMPLE_PANEL, { id: 'gatehouse', central: 3 }],
  }),

  async start(link, flags, terminal) {
    const { device, hangUp, host, port, where, stop } = await listenOn(flags, link.tcp.port, (...at) =>
      serveModbus(link, ...at),
    );
    return {
      title: 'MD2400 over Modbus TCP',
      panels: link.panels.map(describePanel),
      connection: { tcp: { host, port } },
      where,
      keyboard: new Keyboard(modbusControls(device, hangUp), terminal),
      stop,
    };
  },
};
