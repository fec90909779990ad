// What has passed on one link: the messages whose receipt the station confirmed, and its commands.

import { identityOf } from '@/server/protocols/md2400/udp/packet';
import type { Frame, Framer } from '@/server/protocols/framer';
import { createFramer, type LinkSettings } from '@/server/protocols/registry';
import type { Tap } from './wires';

export interface Receipt {
  /** As `keyOf` makes it of an entry's raw message. */
  key: string;
  /** When its first copy came, and when the station confirmed it. */
  from: number;
  to: number;
}

export function keyOf(raw: string): string {
  return raw.startsWith('d0') ? identityOf(Buffer.from(raw, 'hex')) : raw;
}

export class Witness {
  readonly receipts: Receipt[] = [];
  /** Since it was last emptied. A UDP packet's own retry is the same command. */
  commands = 0;
  private readonly framers = new WeakMap<object, Framer>();
  /** By packet number, or under 0 for the one telegram that can be out. */
  private readonly unconfirmed = new Map<number, Omit<Receipt, 'to'>>();
  private previous: Omit<Receipt, 'to'> | undefined;

  constructor(private readonly link: LinkSettings) {}

  readonly tap: Tap = (direction, bytes, connection) => {
    const framer = this.framers.get(connection) ?? createFramer(this.link);
    this.framers.set(connection, framer);
    // A damaged block is sent again only after a pause, which ends it.
    const frames = [
      ...(direction === 'out' && this.link.protocol !== 'md2400-modbus' ? framer.flush() : []),
      ...framer.push(direction, bytes),
    ];
    for (const frame of frames) {
      if (direction === 'out' && !frame.routine && !frame.error && frame.meaning().kind === 'command') this.commands++;
      if (this.link.protocol === 'md2400-udp') this.followPackets(direction === 'in', frame);
      else if ('address' in this.link) this.followTelegrams(direction === 'in', frame);
    }
  };

  private followPackets(isIn: boolean, { bytes }: Frame): void {
    const key = keyOf(bytes.toString('hex'));
    const number = bytes.readUInt8(isIn ? 1 : 13);
    if (isIn && this.unconfirmed.get(number)?.key !== key) this.unconfirmed.set(number, { key, from: Date.now() });
    const packet = this.unconfirmed.get(number);
    if (!isIn && bytes[12] === 0x01 && packet) this.receipts.push({ ...packet, to: Date.now() });
  }

  private followTelegrams(isIn: boolean, frame: Frame): void {
    const { kind, text = '' } = frame.meaning();
    const telegram = this.unconfirmed.get(0);
    if (isIn) {
      // A presence telegram is not kept, by design.
      if (text.length !== 13 || kind === 'presence') return void this.unconfirmed.delete(0);
      this.previous = this.previous?.key === text ? this.previous : { key: text, from: Date.now() };
      this.unconfirmed.set(0, this.previous);
    } else if (text === 'ACK' && telegram) {
      this.receipts.push({ ...telegram, to: Date.now() });
      this.unconfirmed.delete(0);
    }
  }
}
