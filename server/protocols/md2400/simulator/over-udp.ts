import { Keyboard } from '../../simulation/keyboard';
import { listenOn } from '../../simulation/port';
import type { Simulator } from '../../simulation/simulator';
import type { Md2400UdpLink } from '../settings';
import { udpControls } from './controls';
import { describePanel, SAMPLE_PANEL } from './ring';
import { serveUdp } from './servers';

export const simulator: Simulator<Md2400UdpLink> = {
  sample: ({ protocol }) => ({
    id: 'line',
    protocol,
    udp: { host: '-', port: 5000, listen: 5001 },
    panels: [SAMPLE_PANEL],
  }),

  async start(link, flags, terminal) {
    const { device, host, port, where, stop } = await listenOn(flags, link.udp.port, (...at) => serveUdp(link, ...at));
    // On one machine, the station cannot listen where the simulator does.
    const listen = link.udp.listen === port ? (port % 65_535) + 1 : link.udp.listen;
    return {
      title: 'MD2400 over UDP',
      panels: link.panels.map(describePanel),
      connection: { udp: { host, port, listen } },
      where,
      keyboard: new Keyboard(udpControls(device), terminal),
      stop,
    };
  },
};
