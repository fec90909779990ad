// A Limotec MD2400 whose interface is set to UDP.

import type { Protocol } from '../../protocol';
import { askPanelWithNets, HOST_QUESTION } from '../questions';
import { md2400UdpLink, udp, type Md2400UdpLink } from '../settings';
import { Md2400UdpDriver } from './driver';
import { Md2400UdpFramer } from './framer';

export const md2400Udp: Protocol<Md2400UdpLink> = {
  names: { 'md2400-udp': 'Limotec MD2400, set to UDP' },
  settings: md2400UdpLink,
  panelNumber: ({ central }) => central,
  // UDP has no connection that a second link could displace.
  canSharePort: () => true,
  createDriver: (link, host) => new Md2400UdpDriver(link, host),
  createFramer: (link) => new Md2400UdpFramer(link),

  init: {
    linkId: 'limotec',
    async askLink(questions) {
      const host = await questions.ask(HOST_QUESTION, udp.shape.host);
      const port = await questions.number('Its UDP port?', udp.shape.port, 5000);
      const listen = await questions.number('The port on this machine that it sends to?', udp.shape.listen, port);
      return [['udp', { host, port, listen }]];
    },
    askPanel: askPanelWithNets,
  },

  probe: {
    keys: { number: 'central', parts: 'nets' },
    namesParts: false,
    silent:
      "Check host and port, that the interface is set to UDP and sends to this machine's listen port, and the firewall.",
    garbled: 'Check that it is an MD2400 interface that sends to this port.',
    unanswered: () => [
      'The interface answers, but no panel does.',
      'Check central and nets, and that the panel is on the ring.',
    ],
  },

  simulate: { load: () => import('../simulator/over-udp') },
};
