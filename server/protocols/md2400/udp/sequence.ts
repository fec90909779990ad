// Puts an interface's packets in order. Datagrams get lost, doubled and overtaken, and their numbers wrap at 128.

import { PACKET_NUMBERS } from './packet';

const WINDOW = PACKET_NUMBERS / 2;
/** The panel's five retries, 10 s apart, fit in this (2.1). */
const RETRANSMISSION_MS = 60_000;

/** Counts the panel's packets in their order of sending. Unlike a packet's number, it never wraps. */
export type Position = number;

interface Mark {
  position: Position;
  at: number;
}

export class Sequence {
  private recent: { identity: string; at: number }[] = [];
  /** The latest packets, in the order of their arrival. */
  private arrived: (Mark & { number: number })[] = [];
  private newest: Mark = { position: 0, at: 0 };
  private newestNumber: number | undefined;

  /**
   * The packets that have not arrived, each with the time of the packet before it, which is the earliest that it can
   * have been sent.
   */
  private readonly missing = new Map<Position, number>();
  private lastLost: Position = -Infinity;
  private readonly decided = new Map<string, Mark>();

  /** Says whether the packet has been here before, and remembers it if not. */
  isRepeat(identity: string): boolean {
    const now = performance.now();
    if (this.recent.some((seen) => seen.identity === identity && now - seen.at <= RETRANSMISSION_MS)) return true;
    this.recent = [...this.recent.slice(1 - WINDOW), { identity, at: now }];
    return false;
  }

  /**
   * As `add`, for a start-up packet, with which the numbers may start again. Positions go on rising, since it may have been
   * another panel of the ring. If its first copy was lost, its position is before all that may have overtaken it.
   */
  restart(number: number): Position {
    const overtakers = this.overtakersOf(number);
    this.recent = this.recent.slice(-1);
    this.arrived = [];
    this.newestNumber = undefined;
    return Math.min(this.add(number), ...overtakers.map(({ position }) => position - 1));
  }

  add(number: number): Position {
    const position = this.positionOf(number);
    if (this.arrived.push({ number, position, at: performance.now() }) > WINDOW) this.arrived.shift();
    return position;
  }

  /** Packets that count on from `number` are of the run before, if they follow a packet that had that number itself. */
  private overtakersOf(number: number): Mark[] {
    const byNumber = new Map<number, Mark>();
    for (const packet of this.arrived.toReversed()) {
      if (packet.number === number) return [];
      if (byNumber.has(packet.number)) break;
      if ((packet.number - number + PACKET_NUMBERS) % PACKET_NUMBERS < WINDOW) byNumber.set(packet.number, packet);
    }
    return [...byNumber.values()].filter(({ at }) => performance.now() - at <= RETRANSMISSION_MS);
  }

  private positionOf(number: number): Position {
    const { newest } = this;
    const at = performance.now();
    const ahead = (number - (this.newestNumber ?? number - 1) + 2 * PACKET_NUMBERS) % PACKET_NUMBERS || PACKET_NUMBERS;
    const earlier = newest.position + ahead - PACKET_NUMBERS;
    // In a flood, a retransmission can be more than half a round behind.
    const isBehind = ahead > WINDOW || (ahead > 1 && this.missing.has(earlier));
    if (isBehind && at - newest.at <= RETRANSMISSION_MS) {
      // One that we were not waiting for may mean that the numbers have jumped, which is as doubtful as a gap.
      if (!this.missing.delete(earlier)) this.missing.set(earlier, at);
      return earlier;
    }
    const position = newest.position + ahead;
    for (let skipped = newest.position + 1; skipped < position; skipped++) this.missing.set(skipped, newest.at);
    this.newest = { position, at };
    this.newestNumber = number;

    return position;
  }

  /** Whether a packet sent after `position` has not arrived. */
  hasGapAfter(position: Position): boolean {
    return this.lastLost > position || [...this.missing.keys()].some((each) => each > position);
  }

  /** Whether the packet at `position` could be a missing one from a whole round of numbers before. */
  mayBeOld(position: Position): boolean {
    return this.missing.has(position - PACKET_NUMBERS);
  }

  /** Gives up the packets that can no longer come, and says whether there were any. */
  giveUp(afterMs: number): boolean {
    const lost = [...this.missing].filter(([, since]) => performance.now() - since >= afterMs);
    for (const [position] of lost) {
      this.missing.delete(position);
      this.lastLost = Math.max(this.lastLost, position);
    }
    return lost.length > 0;
  }

  /** Notes that the packet at `position` is the latest about `subject`, such as one state of one point. */
  decide(subject: string, position: Position): void {
    if (!this.isOvertaken(subject, position)) this.decided.set(subject, { position, at: performance.now() });
  }

  knows(subject: string): boolean {
    return this.decided.has(subject);
  }

  /** Whether a packet about `subject` that was sent after `position` has arrived already. */
  isOvertaken(subject: string, position: Position): boolean {
    const mark = this.decided.get(subject);
    return mark !== undefined && mark.position > position && performance.now() - mark.at <= RETRANSMISSION_MS;
  }
}
