// Messages that wait. Each destination has its own turn, so one that fails holds up no other. Whatever comes due
// meanwhile joins one digest, which also bounds the outbox. A message leaves it only when it has been taken.

import { randomUUID } from 'node:crypto';
import type { NewEntry } from '@/lib/model/entry';
import type { Shelf } from '../journal/shelf';
import { stationEntry } from '../journal/station-entry';
import type { Destination } from './chains';
import { merged, urgencyOf, type Digest } from './message';

export interface Pace {
  /** After a message, the next waits this long unless it is more urgent. */
  digestMs: number;
  /** Doubles with each failure. */
  firstRetryMs: number;
  lastRetryMs: number;
}

export interface Letter extends Digest {
  id: string;
}

/** Only the first can be under way. */
export type StoredBox = Destination & { letters: Letter[] };

interface Box extends StoredBox {
  failures: number;
  problem: string | undefined;
  isSending: boolean;
  /** By `performance.now()`. Something more urgent than `urgency` does not wait for it. */
  notBefore: number;
  urgency: number;
}

/** Returns why it failed, if it did. */
type Send = (destination: Destination, letter: Letter) => Promise<string | undefined>;

export class Outbox {
  private readonly boxes = new Map<string, Box>();

  constructor(
    private readonly shelf: Shelf<StoredBox>,
    private readonly send: Send,
    private readonly pace: Pace,
  ) {
    for (const stored of shelf.values()) this.boxOf(stored).letters = stored.letters;
  }

  add(destination: Destination, digest: Digest): void {
    const box = this.boxOf(destination);
    const open = box.letters.length > Number(box.isSending) ? box.letters.pop() : undefined;
    box.letters.push({ ...(open ? merged(open, digest) : digest), id: randomUUID() });
    this.store(box);
  }

  /** Starts each attempt that is due. */
  work(): void {
    for (const box of this.boxes.values()) {
      const [first, second] = box.letters;
      if (!first || box.isSending) continue;
      if (second) box.letters = [{ ...merged(first, second), id: second.id }];
      const [letter = first] = box.letters;
      if (performance.now() >= box.notBefore || urgencyOf(letter) < box.urgency) void this.attempt(box, letter);
    }
  }

  /** Tries again now, and drops what is for a destination that has left the site file. */
  keepOnly(isKnown: (destination: Destination) => boolean): void {
    for (const [key, box] of this.boxes) {
      if (box.failures > 0) box.notBefore = 0;
      if (isKnown(box)) continue;
      this.boxes.delete(key);
      const lost = outcomeEntry(box, 'It is no longer in the site file', box.letters[0]);
      if (box.letters.length > 0) void this.shelf.set(key, undefined, lost);
    }
  }

  stateOf(channel: string): { waiting: number; failures: number; problem: string | undefined } {
    const boxes = [...this.boxes.values()]
      .filter((box) => box.channel === channel)
      .sort((a, b) => b.failures - a.failures);
    const { failures = 0, problem } = boxes[0] ?? {};
    return { waiting: boxes.filter(({ letters }) => letters.length > 0).length, failures, problem };
  }

  private async attempt(box: Box, letter: Letter): Promise<void> {
    box.isSending = true;
    box.problem = await this.send(box, letter);
    box.isSending = false;
    box.urgency = urgencyOf(letter);
    box.failures = box.problem === undefined ? 0 : box.failures + 1;
    const { digestMs, firstRetryMs, lastRetryMs } = this.pace;
    box.notBefore =
      performance.now() + (box.failures ? Math.min(lastRetryMs, firstRetryMs * 2 ** (box.failures - 1)) : digestMs);
    if (box.problem === undefined) box.letters.shift();
    if (this.boxes.get(keyOf(box)) === box) this.store(box, outcomeEntry(box, box.problem, letter));
  }

  private store({ channel, to, letters }: Box, ...entries: NewEntry[]): void {
    void this.shelf.set(keyOf({ channel, to }), letters.length > 0 ? { channel, to, letters } : undefined, ...entries);
  }

  private boxOf({ channel, to }: Destination): Box {
    const fresh = {
      channel,
      to,
      letters: [],
      failures: 0,
      problem: undefined,
      isSending: false,
      notBefore: 0,
      urgency: 0,
    };
    const box = this.boxes.get(keyOf(fresh)) ?? fresh;
    this.boxes.set(keyOf(box), box);
    return box;
  }
}

/** Filed under the most urgent event, so that it is in that incident's timeline. A test has none. */
export function outcomeEntry(
  { channel, to }: Destination,
  problem: string | undefined,
  digest?: Digest,
  user?: string,
): NewEntry {
  const whom = to ? `${channel}:${to}` : channel;
  const more = { event: digest?.events[0]?.id, user };
  if (problem !== undefined) return stationEntry('not-notified', `Could not notify ${whom}: ${problem}`, more);
  const count = Object.values(digest?.counts ?? {}).reduce((sum, each) => sum + each, 0);
  return stationEntry('notified', digest ? `Notified ${whom}. Events: ${count}` : `Sent a test to ${whom}`, more);
}

function keyOf({ channel, to }: Destination): string {
  return `${channel} ${to}`;
}
