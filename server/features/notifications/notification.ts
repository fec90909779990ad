// What waits in a destination's queue to become one message: events of one category, each alarm once. It may leave
// late, so how each event stands is looked up as it leaves.

import { randomUUID } from 'node:crypto';
import { isAlarm, type Category } from '@/lib/model/category';
import type { StationEvent } from '@/lib/model/event';
import type { Text } from '@/lib/model/text';
import { sameAlarmKey, type Station } from '../../station/api';
import type { Urgency } from './channels/channel';
import type { Digest } from './message';
import { byWhatWaits, notifiedEventOf, onceClosed, type NotifiedEvent } from './notified-event';
import type { OpenAlarms } from './open-alarms';
import type { StoredNotification } from './records';

/** A message lists this many events, and counts the rest. */
const LISTED = 20;

export class Notification {
  id: string = randomUUID();
  /** `offered`: it waits for a connection, and can still take events. `leaving`: its words are with the server. */
  state: 'waiting' | 'offered' | 'leaving' = 'waiting';
  /** It holds an event that has had no attempt. */
  isNew = true;
  /** The server has objected to it, however short. It takes no new events, which would be refused with it. */
  isRefused = false;
  failures = 0;
  problem: Text | undefined;
  isFailing = false;
  /** By `performance.now()`. */
  retryAt = 0;
  /** By `sameAlarmKey`, and as `onceClosed` gives them. */
  private readonly events = new Map<string, NotifiedEvent>();
  /** Events that were only counted when an earlier run stored it. */
  private unlisted = 0;

  constructor(
    private readonly station: Station,
    private readonly alarms: OpenAlarms,
    readonly category: Category,
  ) {}

  /** Of the events that were only counted, those that still wait are found again among the keys that `due` gives. */
  restore({ id, listed, count }: StoredNotification, due: () => string[]): void {
    for (const { key, event } of listed) {
      const open = this.station.image.get(event.id);
      this.events.set(open ? sameAlarmKey(open) : key, onceClosed(event));
    }
    this.unlisted = count - listed.length;
    const others = (this.unlisted > 0 ? due() : [])
      .flatMap((key) => (this.events.has(key) ? [] : (this.alarms.get(key) ?? [])))
      .filter(({ category }) => category === this.category);
    for (const event of others.slice(-this.unlisted)) {
      this.events.set(sameAlarmKey(event), onceClosed(notifiedEventOf(this.station, event)));
      this.unlisted--;
    }
    this.id = id;
  }

  get count(): number {
    return this.events.size + this.unlisted;
  }

  /** The id of its oldest event. */
  get firstEvent(): string | undefined {
    const [first] = this.events.values();
    return first?.id;
  }

  get urgency(): Urgency {
    if (!isAlarm(this.category)) return 'routine';
    if (this.isNew) return 'new-alarm';
    for (const key of this.events.keys()) if (this.alarms.isWaiting(key)) return 'alarm';
    return 'routine';
  }

  add(key: string, event: NotifiedEvent): void {
    this.events.set(key, event);
    if (!this.isNew) this.id = randomUUID();
    this.isNew = true;
  }

  /** Takes over the events and the failures of an earlier one. */
  absorb(earlier: Notification): void {
    for (const [key, event] of earlier.events) if (!this.events.has(key)) this.events.set(key, event);
    this.id = randomUUID();
    this.unlisted += earlier.unlisted;
    this.failures = Math.max(this.failures, earlier.failures);
    this.isFailing ||= earlier.isFailing;
    this.problem = earlier.problem;
    this.retryAt = earlier.retryAt;
  }

  /** As things stand now. Only the events that it lists are sorted and copied, since a flood has thousands. */
  digest(): Digest {
    const listed: { now: StationEvent; key: string; closed: NotifiedEvent }[] = [];
    for (const [key, closed] of this.events) {
      const now = this.alarms.get(key) ?? closed;
      const last = listed[LISTED - 1];
      if (last && byWhatWaits(now, last.now) >= 0) continue;
      listed.splice(listed.findLastIndex((each) => byWhatWaits(each.now, now) <= 0) + 1, 0, { now, key, closed });
      listed.length = Math.min(listed.length, LISTED);
    }
    const events = listed.map(({ key, closed }) => {
      const open = this.alarms.get(key);
      return open ? notifiedEventOf(this.station, open) : closed;
    });
    return { id: this.id, count: this.count, events };
  }

  stored(): StoredNotification {
    const listed: StoredNotification['listed'] = [];
    for (const [key, event] of this.events) if (listed.push({ key, event }) === LISTED) break;
    return { id: this.id, category: this.category, listed, count: this.count };
  }
}
