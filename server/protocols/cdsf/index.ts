// Cerberus Dati Standard Format: subsystems of numbered points, behind a converter.

import type { Protocol } from '../protocol';
import { CdsfDriver } from './driver';
import { CdsfFramer } from './framer';
import { cdsfLink, clusterAddress, SERIAL_FORMAT, type CdsfLink } from './settings';

export const cdsf: Protocol<CdsfLink> = {
  names: { cdsf: 'CDSF subsystems, through a converter' },
  settings: cdsfLink,
  panelNumber: ({ cluster }) => cluster,
  // A device server may take several connections, which is of use to a link that has a subsystem of its own.
  canSharePort: (link, earlier) =>
    link.panels.some(({ cluster }) => earlier.panels.every((other) => other.cluster !== cluster)),
  createDriver: (link, host) => new CdsfDriver(link, host),
  createFramer: (link) => new CdsfFramer(link),

  init: {
    linkId: 'cdsf',
    askLink: async (questions) => [await questions.serialOrTcp(SERIAL_FORMAT.baud)],
    askPanel: async (questions, index) => [
      ['cluster', await questions.uniqueNumber('Its cluster address?', clusterAddress, 1 + index)],
      "# Say what each point's values mean. Until then, every value but 0 shows as a fault, AN ALARM TOO.",
      '# points:',
      '#   5: { name: Zone 1, kind: zone, states: { 1: alarm, 2: fault } }',
    ],
  },

  probe: {
    keys: { number: 'cluster', parts: 'points' },
    namesParts: false,
    silent: "Check the converter's power, the wiring, the baud rate and the cluster addresses.",
    garbled:
      "The line must be 8 data bits, no parity and 2 stop bits, at the converter's baud rate, with bare records.",
  },

  simulate: { load: () => import('./simulator') },
};
