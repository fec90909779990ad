// Cerberus DMS7000 telegrams, through an MK7022 or a CK1142 gateway.

import { encode } from '../iso1745/codec';
import type { Protocol } from '../protocol';
import { Dms7000Driver } from './driver';
import { dms7000Framer } from './framer';
import {
  dms7000Link,
  dmsAddress,
  sectorList,
  SERIAL_FORMAT,
  USUAL_ADDRESS,
  USUAL_SECTORS,
  usualModel,
  type Dms7000Link,
} from './settings';

const MODELS = { cz10: 'CZ10 (fire)', cc11: 'CC11 (AlgoRex)', cz12: 'CZ12 (intrusion)' };
const FORMAT_ADVICE = 'The line must be 7 data bits, even parity and 2 stop bits, at the baud rate set on the gateway.';

export const dms7000: Protocol<Dms7000Link> = {
  names: { mk7022: 'Cerberus, through an MK7022 gateway', ck1142: 'Cerberus, through a CK1142 gateway' },
  settings: dms7000Link,
  panelNumber: ({ address }) => address,
  createDriver: (link, host) => new Dms7000Driver(link, host),
  createFramer: dms7000Framer,

  init: {
    linkId: 'cerberus',
    async askLink(questions) {
      const port = await questions.serialOrTcp(SERIAL_FORMAT.baud);
      const address = await questions.uniqueNumber("The gateway's own DMS address?", dmsAddress, USUAL_ADDRESS.gateway);
      return [port, ['address', address, "the gateway's own"]];
    },
    async askPanel(questions, index, protocol) {
      const model = await questions.choose('Its model?', MODELS, usualModel(protocol));
      const address = await questions.uniqueNumber('Its DMS address?', dmsAddress, USUAL_ADDRESS.firstUnit + index);
      questions.say('Sectors: Z basic, W fire, L extinguishing, G gas, P building services, S intrusion.');
      const sectors = await questions.list('Which has it?', sectorList, USUAL_SECTORS[model].join(' '));
      return [
        ['model', model],
        ['address', address],
        ['sectors', sectors, 'one that the unit lacks shows as a fault'],
      ];
    },
  },

  probe: {
    keys: { number: 'address', parts: 'sectors' },
    namesParts: true,
    silent: 'Check that the gateway has power, and that transmit and receive are crossed.',
    garbled: FORMAT_ADVICE,
    unanswered: ({ serial }) => [
      'The gateway calls, but does not hear the answer. Check the wire to its receive pin, and the parity.',
      ...(serial ? [] : [FORMAT_ADVICE]),
    ],
    gateway: ({ address }, answers) =>
      answers
        ? `The gateway answers at address ${address}.`
        : `The gateway does not answer at address ${address}: most likely a wrong address.`,
    baudRates: [SERIAL_FORMAT.baud, 1200, 4800, 9600, 600, 300, 19200],
  },

  // An ISO 1745 station ignores everything until the gateway has started the link.
  replay: { opening: [encode({ type: 'EOT' }), encode({ type: 'UBL' })] },

  simulate: {
    usualAddress: USUAL_ADDRESS.gateway,
    panelFlags: [
      { usage: '--unit <units...>', help: 'without a site file: cz10, cz12 or cc11 for each panel, such as cz10:111' },
    ],
    behaviourFlags: [
      {
        usage: '--reporting <what>',
        help: 'what a CZ10 reports',
        choices: ['zones', 'elements', 'both'],
        usual: 'both',
      },
      { usage: '--no-virtual-addresses', help: 'a CZ10 sends 00 in their place' },
    ],
    load: () => import('./simulator'),
  },
};
