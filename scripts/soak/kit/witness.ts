// What has passed on one link: the messages whose receipt the station confirmed, and its commands.

import { CODE, identityOf } from '@/server/protocols/md2400/udp/packet';
import type { Frame, Framer } from '@/server/protocols/framer';
import { protocolOf } from '@/server/protocols/registry';
import type { LinkSettings } from '@/server/protocols/settings';
import type { Tap } from './wires';

/** A UDP receipt names only a number. Packets of one number that come within this of it may each be meant. */
const AMBIGUOUS_MS = 1000;

interface Message {
  /** As `keyOf` makes it of an entry's raw message. */
  key: string;
  /** When its first copy came. */
  from: number;
}

export interface Receipt {
  /** It confirms one of these. */
  messages: Message[];
  at: number;
}

export function keyOf(raw: string): string {
  return raw.startsWith('d0') ? identityOf(Buffer.from(raw, 'hex')) : raw;
}

export class Witness {
  readonly receipts: Receipt[] = [];
  /** Since it was last emptied. A UDP packet's retry, under the same number, is the same command. */
  readonly commands = new Set<string | Frame>();
  private readonly framers = new WeakMap<object, Framer>();
  /** By packet number, in the order of their latest copies. */
  private readonly packets = new Map<number, (Message & { lastAt: number })[]>();
  private telegram: Message | undefined;
  private isUnconfirmed = false;

  constructor(private readonly link: LinkSettings) {}

  readonly tap: Tap = (direction, bytes, connection) => {
    const framer = this.framers.get(connection) ?? protocolOf(this.link).createFramer(this.link);
    this.framers.set(connection, framer);
    // A damaged block is sent again only after a pause, which ends it.
    const frames = [
      ...(direction === 'out' && this.link.protocol !== 'md2400-modbus' ? framer.flush() : []),
      ...framer.push(direction, bytes),
    ];
    for (const frame of frames) {
      if (direction === 'out' && !frame.routine && frame.meaning().kind === 'command')
        this.commands.add(this.link.protocol === 'md2400-udp' ? identityOf(frame.bytes) : frame);
      if (this.link.protocol === 'md2400-udp') this.followPackets(direction === 'in', frame);
      else if ('address' in this.link) this.followTelegrams(direction === 'in', frame);
    }
  };

  private followPackets(isIn: boolean, { bytes }: Frame): void {
    const key = keyOf(bytes.toString('hex'));
    const number = bytes.readUInt8(isIn ? 1 : 13);
    const at = Date.now();
    const known = this.packets.get(number) ?? [];
    const near = known.filter(({ lastAt }) => at - lastAt < AMBIGUOUS_MS);
    if (isIn && bytes[12] !== CODE.acknowledge) {
      const from = known.find((each) => each.key === key)?.from ?? at;
      this.packets.set(number, [...near.filter((each) => each.key !== key), { key, from, lastAt: at }]);
    } else if (!isIn && bytes[12] === CODE.acknowledgeExtern) {
      this.receipts.push({ messages: near.length > 0 ? near : known, at });
    }
  }

  private followTelegrams(isIn: boolean, frame: Frame): void {
    const { kind, text = '' } = frame.meaning();

    if (isIn) {
      // A presence telegram is not kept, by design.
      this.isUnconfirmed = text.length === 13 && kind !== 'presence';
      if (this.isUnconfirmed && this.telegram?.key !== text) this.telegram = { key: text, from: Date.now() };
    } else if (text === 'ACK' && this.isUnconfirmed && this.telegram) {
      this.receipts.push({ messages: [this.telegram], at: Date.now() });
      this.isUnconfirmed = false;
    }
  }
}
