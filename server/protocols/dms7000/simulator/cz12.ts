// A CZ12 intrusion unit. Only its polling is documented (MK7022 manual, 3.5.6), so its zones borrow the CZ10's
// codes and rules. Its own codes, whatever they are, can be played with `beginCode`.

import { SimulatedCz10, type Cz10Options } from './cz10';

export class SimulatedCz12 extends SimulatedCz10 {
  protected override readonly frameSeparator = 'N';

  constructor(options: Cz10Options) {
    super(options, 'S.A1');
  }
}
