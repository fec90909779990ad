// Messages that wait, and when each is tried.
//
// - Each destination has its own turn, and each category its own messages, so nothing that fails holds up an alarm.
// - An alarm leaves at once, also beside a message that is under way. Only a flood, or the server's wish, holds it.
// - What comes due joins a message that has not left yet, which bounds the outbox.
// - A message leaves the outbox only when it has been taken.

import { z } from 'zod';
import { isAlarm, rank, type Category } from '@/lib/model/category';
import type { NewEntry } from '@/lib/model/entry';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import type { Station } from '../../station/api';
import type { Chains, Due } from './timers';
import { NOT_IN_SITE_FILE, type Destination, type Failure, type Urgency } from './channels/channel';
import { Letter, type StoredLetter } from './notification';
import type { Digest } from './message';
import type { Pace } from './pace';

const FAILURES_FOR_FAULT = 3;
/** So many messages of one category to one destination, within so long, are a flood. */
const FLOOD = { messages: 10, ms: 60_000 };
/** No server's wish silences a destination for longer. */
const LONGEST_WAIT_MS = 15 * 60_000;

export type StoredBox = Destination & { letters: StoredLetter[] };

export const OUTBOX: RecordType<StoredBox> = {
  name: 'outbox',
  version: 1,
  schema: z.object({ channel: z.string(), to: z.string(), letters: z.array(z.custom<StoredLetter>()) }),
};

/** Its times are by `performance.now()`. */
interface Box extends Destination {
  letters: Letter[];
  /** When the latest messages first left, newest first. */
  leftAt: Partial<Record<Category, number[]>>;
  /** The time that the server has named. */
  heldUntil: number;
}

export interface Trouble {
  to: string;
  problem: string;
  isFailing: boolean;
}

/** It calls `digest` as late as it can, and never throws. */
export type Send = (destination: Destination, digest: () => Digest, urgency: Urgency) => Promise<Failure | undefined>;

export class Outbox {
  private readonly boxes = new Map<string, Box>();

  constructor(
    private readonly station: Station,
    private readonly stored: RecordStore<StoredBox>,
    chains: Pick<Chains, 'dueBefore'>,
    private readonly send: Send,
    private readonly pace: Pace,
  ) {
    for (const record of stored.values()) {
      const box = this.boxOf(record);
      box.letters = record.letters.flatMap((letter) => Letter.restore(station, letter, () => chains.dueBefore(box)));
      for (const letter of box.letters) join(box, letter);
    }
  }

  add({ events, ...destination }: Due): void {
    const box = this.boxOf(destination);
    for (const [key, told] of events) {
      let letter = box.letters.find((each) => isOpen(each, told.category) && !each.isRefused);
      if (!letter) box.letters.push((letter = new Letter(this.station, told.category)));
      letter.add(key, told);
    }
    this.store(box);
  }

  /** Starts each destination's most urgent attempt that is due. Only one, since the server may ration them. */
  work(): void {
    for (const box of this.boxes.values()) {
      const [letter] = box.letters
        .filter((each) => this.isDue(box, each))
        .sort((a, b) => rank(a.category) - rank(b.category) || Number(a.isRefused) - Number(b.isRefused));
      if (letter) void this.attempt(box, letter);
    }
  }

  /** Tries again now, and drops what is for a destination that has left the site file. */
  keepOnly(isKnown: (destination: Destination) => boolean): void {
    for (const [key, box] of this.boxes) {
      for (const letter of box.letters) letter.retryAt = 0;
      if (isKnown(box)) continue;
      this.boxes.delete(key);
      const lost = box.letters.map(({ firstEvent }) => failureEntry(box, NOT_IN_SITE_FILE, { event: firstEvent }));
      if (lost.length > 0) void this.stored.set(key, undefined, ...lost);
    }
  }

  /** The channel leads somewhere else now, so the time that its server named no longer holds. */
  release(channel: string): void {
    for (const box of this.boxes.values()) if (box.channel === channel) box.heldUntil = 0;
  }

  stateOf(channel: string): { waiting: number; troubles: Trouble[] } {
    const boxes = [...this.boxes.values()].filter((box) => box.channel === channel && box.letters.length > 0);
    const troubles = boxes.flatMap(({ to, letters }) => {
      const worst = letters.find((each) => each.isFailing) ?? letters.find((each) => each.failures > 0);
      return worst?.problem === undefined ? [] : { to, problem: worst.problem, isFailing: worst.isFailing };
    });
    return { waiting: boxes.length, troubles };
  }

  private isDue({ letters, leftAt, heldUntil }: Box, { state, category, isNew, failures, retryAt }: Letter): boolean {
    const now = performance.now();
    if (state !== 'waiting' || now < heldUntil) return false;
    if (failures > 0 && now >= retryAt) return true;
    const ago = (nth: number): number => now - (leftAt[category]?.[nth - 1] ?? -Infinity);
    if (isAlarm(category)) return isNew && (ago(FLOOD.messages) >= FLOOD.ms || ago(1) >= this.pace.alarmMs);
    const isBehind = letters.some((other) => other.category === category && other.state !== 'waiting');
    return failures === 0 && !isBehind && ago(1) >= this.pace.digestMs;
  }

  private async attempt(box: Box, letter: Letter): Promise<void> {
    const { category, urgency, isNew } = letter;
    const began = performance.now();
    if (isNew || !isAlarm(category))
      box.leftAt[category] = [began, ...(box.leftAt[category] ?? [])].slice(0, FLOOD.messages);
    [letter.state, letter.isNew] = ['offered', false];
    let event = letter.firstEvent;
    const leave = (): Digest => {
      [letter.state, letter.isNew] = ['leaving', false];
      const digest = letter.digest();
      event = digest.events[0]?.id;
      return digest;
    };
    const failure = await this.send(box, leave, urgency);
    if (this.boxes.get(keyOf(box)) !== box) return;
    if (!failure) {
      box.letters = box.letters.filter((each) => each !== letter);
      return this.store(box, stationEntry('notified', `Notified ${whom(box)}. Events: ${letter.count}`, { event }));
    }
    // An alarm is tried so often that an entry for each attempt would bury the history.
    const isNews = isNew || failure.problem !== letter.problem;
    this.postpone(box, letter, failure, began);
    if (isNews) this.store(box, failureEntry(box, failure.problem, { event }));
  }

  private postpone(box: Box, letter: Letter, { problem, isRefused = false, waitMs = 0 }: Failure, began: number): void {
    const { firstRetryMs, lastRetryMs, alarmMs, faultMs } = this.pace;
    const now = performance.now();
    box.heldUntil = Math.max(box.heldUntil, now + Math.min(waitMs, LONGEST_WAIT_MS));
    const backedOff = now + Math.min(lastRetryMs, firstRetryMs * 2 ** letter.failures++);
    letter.retryAt = letter.urgency === 'routine' ? backedOff : Math.min(backedOff, began + alarmMs);
    letter.isFailing ||= letter.failures >= FAILURES_FOR_FAULT || box.heldUntil - began > faultMs;
    letter.isRefused ||= isRefused;
    [letter.state, letter.problem] = ['waiting', problem];
    join(box, letter);
  }

  private store({ channel, to, letters }: Box, ...entries: NewEntry[]): void {
    const stored = letters.length > 0 ? { channel, to, letters: letters.map((each) => each.stored()) } : undefined;
    void this.stored.set(keyOf({ channel, to }), stored, ...entries);
  }

  private boxOf({ channel, to }: Destination): Box {
    const box = this.boxes.get(keyOf({ channel, to })) ?? { channel, to, letters: [], leftAt: {}, heldUntil: 0 };
    this.boxes.set(keyOf(box), box);
    return box;
  }
}

/** Makes one message of `letter` and another of its kind that has not left. */
function join(box: Box, letter: Letter): void {
  const { category, isRefused } = letter;
  const other = box.letters.find((each) => each !== letter && isOpen(each, category) && each.isRefused === isRefused);
  if (!other) return;
  other.absorb(letter);
  box.letters = box.letters.filter((each) => each !== letter);
}

function isOpen(letter: Letter, category: Category): boolean {
  return letter.category === category && letter.state !== 'leaving';
}

/** With an `event`, it is in that incident's timeline. */
export function failureEntry(destination: Destination, problem: string, more: Partial<NewEntry>): NewEntry {
  return stationEntry('not-notified', `Could not notify ${whom(destination)}: ${problem}`, more);
}

export function whom({ channel, to }: Destination): string {
  return to ? `${channel}:${to}` : channel;
}

function keyOf({ channel, to }: Destination): string {
  return `${channel} ${to}`;
}
