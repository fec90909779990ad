// A message that waits in the outbox: events of one category for one destination, each alarm once.

import { randomUUID } from 'node:crypto';
import { isAlarm, type Category } from '@/lib/model/category';
import type { Station } from '../../station/api';
import type { Urgency } from './channels/channel';
import type { Digest } from './message';
import { asItStands, byWhatWaits, guessedKey, openAs, type Told } from './notified-event';

/** A message lists this many events, and counts the rest. */
const LISTED = 20;

/** It names `LISTED` events at most, so that a flood stays small on disk. The first release mixed categories. */
export interface StoredLetter {
  id: string;
  events: (Told & { key?: string })[];
  counts: Partial<Record<Category, number>>;
}

export class Letter {
  id: string = randomUUID();
  /** `offered`: it waits for a connection, and can still take events. `leaving`: its words are with the server. */
  state: 'waiting' | 'offered' | 'leaving' = 'waiting';
  /** It holds an event that has had no attempt. */
  isNew = true;
  /** The server has objected to it, however short. It takes no new events, which it would drag down. */
  isRefused = false;
  failures = 0;
  problem: string | undefined;
  isFailing = false;
  /** By `performance.now()`. */
  retryAt = 0;
  /** By `sameAlarmKey`. */
  private readonly events = new Map<string, Told>();
  /** Events that were only counted when an earlier run stored it. */
  private unnamed = 0;

  constructor(
    private readonly station: Station,
    readonly category: Category,
  ) {}

  /** Of the events that were only counted, those that still wait are found again among `due`. */
  static restore(station: Station, { id, events, counts }: StoredLetter, due: () => [string, Told][]): Letter[] {
    const categories = Object.keys(counts) as Category[];
    return categories.flatMap((category) => {
      const letter = new Letter(station, category);
      const named = events.filter((event) => event.category === category);
      for (const { key, ...told } of named) letter.add(key ?? guessedKey(station, told), told);
      const unnamed = (counts[category] ?? 0) - named.length;
      const found = (unnamed > 0 ? due() : []).filter(
        ([key, told]) => told.category === category && !letter.events.has(key),
      );
      const taken = found.slice(Math.max(0, found.length - unnamed));
      for (const [key, told] of taken) letter.add(key, told);
      letter.unnamed = unnamed - taken.length;
      if (categories.length === 1) letter.id = id;
      return letter.events.size > 0 ? [letter] : [];
    });
  }

  get count(): number {
    return this.events.size + this.unnamed;
  }

  /** The id of its oldest event. */
  get firstEvent(): string | undefined {
    const [first] = this.events.values();
    return first?.id;
  }

  get urgency(): Urgency {
    if (!isAlarm(this.category)) return 'routine';
    if (this.isNew) return 'new-alarm';
    for (const [key, told] of this.events) if (openAs(this.station, key, told)?.acknowledged === false) return 'alarm';
    return 'routine';
  }

  add(key: string, told: Told): void {
    this.events.set(key, told);
    if (!this.isNew) this.id = randomUUID();
    this.isNew = true;
  }

  /** Takes over the events and the failures of an earlier one. */
  absorb(earlier: Letter): void {
    for (const [key, told] of earlier.events) if (!this.events.has(key)) this.events.set(key, told);
    this.id = randomUUID();
    this.unnamed += earlier.unnamed;
    this.failures = Math.max(this.failures, earlier.failures);
    this.isFailing ||= earlier.isFailing;
    this.problem = earlier.problem;
    this.retryAt = earlier.retryAt;
  }

  /** As things stand now. */
  digest(): Digest {
    const events = [...this.events].map(([key, told]) => asItStands(this.station, key, told));
    return { id: this.id, count: this.count, events: events.sort(byWhatWaits).slice(0, LISTED) };
  }

  stored(): StoredLetter {
    const events: StoredLetter['events'] = [];
    for (const [key, told] of this.events) if (events.push({ ...told, key }) === LISTED) break;
    return { id: this.id, events, counts: { [this.category]: this.count } };
  }
}
