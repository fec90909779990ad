import { encode } from './codec';

const ACK = encode({ type: 'ACK' });
const UBL_LENGTH = encode({ type: 'UBL' }).length;
/** In a telegram's ADF2, so that a station that ignored the BCC would show the wrong point. */
const DAMAGED_BYTE = 11;

/** The line between a simulated gateway and a station, and what can go wrong on it. */
export class Cable {
  cut = false;
  /** How many of the gateway's next telegram blocks arrive with a flipped bit. */
  blocksToDamage = 0;
  /** How many of the station's next ACKs never arrive. */
  acksToLose = 0;

  /** Takes one unit, and returns what arrives. */
  toStation(unit: Buffer): Buffer | undefined {
    if (this.cut) return undefined;
    if (this.blocksToDamage === 0 || unit.length <= UBL_LENGTH) return unit;
    this.blocksToDamage--;
    return Buffer.from(unit.map((byte, index) => (index === DAMAGED_BYTE ? byte ^ 1 : byte)));
  }

  toGateway(bytes: Uint8Array): Uint8Array | undefined {
    if (this.cut) return undefined;
    if (this.acksToLose === 0 || !ACK.equals(bytes)) return bytes;
    this.acksToLose--;
    return undefined;
  }
}
