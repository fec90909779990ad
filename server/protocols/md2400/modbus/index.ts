// A Limotec MD2400 whose interface is set to Modbus TCP.

import { z } from 'zod';
import type { Protocol } from '../../protocol';
import { askCentral, askPanelWithNets, HOST_QUESTION } from '../questions';
import { md2400ModbusLink, type Md2400ModbusLink } from '../settings';
import { DEFAULT_TIMING, Md2400ModbusDriver } from './driver';
import { Md2400ModbusFramer } from './framer';
import { RegisterReplay } from './register-replay';

const PORT_ADVICE = 'Check the port, and that the interface is set to Modbus TCP.';

export const md2400Modbus: Protocol<Md2400ModbusLink> = {
  names: { 'md2400-modbus': 'Limotec MD2400, set to Modbus TCP' },
  settings: md2400ModbusLink,
  panelNumber: ({ central }) => central,
  // The interface takes two connections (chapter 4).
  canSharePort: () => true,
  createDriver: (link, host) => new Md2400ModbusDriver(link, host),
  createFramer: (link) => new Md2400ModbusFramer(link),

  init: {
    linkId: 'limotec',
    async askLink(questions) {
      const port = await questions.tcp(HOST_QUESTION, 502);
      const offset = await questions.number('Its register offset, 0 or 1?', z.literal([0, 1], 'Type 0 or 1.'), 0);
      return [port, ['offset', offset, 'as set on the panel; a wrong one shifts every address']];
    },
    // An interface shows the nets of its own panel only (5.4).
    askPanel: async (questions, index) =>
      index === 0
        ? askPanelWithNets(questions, index)
        : [['central', await askCentral(questions, index), 'known by its summary only']],
  },

  probe: { keys: { number: 'central', parts: 'nets' }, namesParts: true, silent: PORT_ADVICE, garbled: PORT_ADVICE },

  replay: { registers: ({ timing }, traffic) => new RegisterReplay(traffic, timing.pollMs ?? DEFAULT_TIMING.pollMs) },

  simulate: { load: () => import('../simulator/over-modbus') },
};
