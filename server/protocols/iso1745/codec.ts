// The units on an ISO 1745 line (MK7022 manual, 3.1 to 3.3).

const SOH = 0x01;
const STX = 0x02;
const ETX = 0x03;
const CONTROL_BYTES = { EOT: 0x04, ENQ: 0x05, ACK: 0x06, NAK: 0x15 } as const;

const TELEGRAM_LENGTH = 13;
const UBL_LENGTH = 6;
const UBT_LENGTH = UBL_LENGTH + TELEGRAM_LENGTH;
/** A block that stops short is given up after this silence. */
const CUT_SHORT_MS = 500;
/** A block known to be bad is refused once the line is quiet, so that one block earns one NAK. */
const DAMAGED_TAIL_MS = 100;
const DAMAGED_TAIL_LIMIT = 64;

type Control = keyof typeof CONTROL_BYTES;

/** A UBL is the empty line-monitoring block; a UBT carries one telegram. */
export type Unit = { type: Control } | { type: 'UBL' } | { type: 'UBT'; telegram: string };
export type Received = Unit | { type: 'damaged' };

const CONTROL_BY_BYTE = new Map<number, Control>(
  Object.entries(CONTROL_BYTES).map(([name, byte]) => [byte, name as Control]),
);

export function encode(unit: Unit): Buffer {
  if (unit.type === 'UBL') return block('L0', '');
  if (unit.type !== 'UBT') return Buffer.of(CONTROL_BYTES[unit.type]);
  if (unit.telegram.length !== TELEGRAM_LENGTH) {
    throw new RangeError(`A telegram has ${TELEGRAM_LENGTH} characters: ${JSON.stringify(unit.telegram)}`);
  }
  return block('T1', unit.telegram);
}

function block(header: string, text: string): Buffer {
  const checked = [...Buffer.from(header, 'latin1'), STX, ...Buffer.from(text, 'latin1'), ETX];
  return Buffer.of(
    SOH,
    ...checked,
    checked.reduce((bcc, byte) => bcc ^ byte, 0),
  );
}

/** Turns bytes into units. Blocks are read by position, because a BCC can equal any control character. */
export class Decoder {
  private block: number[] = [];
  private damaged = false;

  push(bytes: Iterable<number>): Received[] {
    const units: Received[] = [];
    for (const byte of bytes) {
      // A device server set to 8 bits passes the parity bit on.
      const unit = this.take(byte & 0x7f);
      if (unit) units.push(unit);
    }
    return units;
  }

  /** The silence after which `flush` is due, or undefined between units. */
  get patienceMs(): number | undefined {
    if (this.block.length === 0) return undefined;
    return this.damaged ? DAMAGED_TAIL_MS : CUT_SHORT_MS;
  }

  /** Gives up the block under way. */
  flush(): Received | undefined {
    return this.block.length > 0 ? this.finish({ type: 'damaged' }) : undefined;
  }

  private take(byte: number): Received | undefined {
    if (this.block.length === 0) {
      const control = CONTROL_BY_BYTE.get(byte);
      if (control) return { type: control };
      if (byte !== SOH && byte !== STX && byte !== ETX) return undefined;
      // STX or ETX here belongs to a block that lost its SOH, whose BCC must not pass for a control character.
      this.damaged = byte !== SOH;
    }
    this.block.push(byte);
    if (this.damaged) return this.block.length >= DAMAGED_TAIL_LIMIT ? this.flush() : undefined;

    const isUbl = this.block[1] === 'L'.charCodeAt(0);
    if (this.block.length < (isUbl ? UBL_LENGTH : UBT_LENGTH)) return undefined;
    const bytes = Buffer.from(this.block);
    const unit: Unit = isUbl ? { type: 'UBL' } : { type: 'UBT', telegram: bytes.toString('latin1', 4, UBT_LENGTH - 2) };
    if (bytes.equals(encode(unit))) return this.finish(unit);
    this.damaged = true;
    return undefined;
  }

  private finish(unit: Received): Received {
    this.block = [];
    this.damaged = false;
    return unit;
  }
}
