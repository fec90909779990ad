// The open events by their `sameAlarmKey`, kept up change by change, so that the escalation never goes through them all.
// "Alarm" here means the events under one such key, of whatever category.

import { isAlarm } from '@/lib/model/category';
import type { Change } from '@/lib/model/live';
import { pointKey } from '@/lib/model/point';
import { sameAlarmKey, type OpenEvent, type Station } from '../../station/api';
import { byWhatWaits } from './notified-event';

/** An event that was raised has no `before`, and one that has closed no `now`. */
export interface Update {
  key: string;
  before: OpenEvent | undefined;
  now: OpenEvent | undefined;
}

/** `unexplained` has the keys of the collective events that no other waiting event explains any longer. */
type Listener = (updates: Update[], unexplained: string[]) => void;

export class OpenAlarms {
  private readonly byId = new Map<string, OpenEvent>();
  /** Each list is sorted `byWhatWaits`. */
  private readonly byKey = new Map<string, OpenEvent[]>();
  /** By `scopeOf`: how many waiting events there are not collective. They explain those that are. */
  private readonly causes = new Map<string, number>();
  /** By `scopeOf`: the ids of the collective events that wait there. */
  private readonly collectives = new Map<string, Set<string>>();
  private readonly listeners: Listener[] = [];

  constructor(private readonly station: Station) {
    for (const event of station.image.all()) this.add(event, sameAlarmKey(event));
    station.subscribe((change) => this.follow(change));
  }

  subscribe(listener: Listener): void {
    this.listeners.push(listener);
  }

  keys(): Iterable<string> {
    return this.byKey.keys();
  }

  /** The event that says most of this alarm. */
  get(key: string): OpenEvent | undefined {
    return this.byKey.get(key)?.[0];
  }

  /** Whether it waits for a person. */
  isWaiting(key: string): boolean {
    return this.get(key)?.acknowledged === false;
  }

  /** The event to notify people of: one that waits, and does not merely sum up others that do. */
  toNotify(key: string): OpenEvent | undefined {
    return this.byKey
      .get(key)
      ?.find((event) => !event.acknowledged && !(event.collective && this.causes.has(scopeOf(event, event.address))));
  }

  private follow({ events, closed }: Change): void {
    const updates: Update[] = [];
    const vacated = new Set<string>();
    for (const id of [...events.map((event) => event.id), ...closed]) {
      const [before, now] = [this.byId.get(id), this.station.image.get(id)];
      const event = now ?? before;
      if (!event) continue;
      const key = sameAlarmKey(event);
      if (before) this.remove(before, key, vacated);
      if (now) this.add(now, key);
      updates.push({ key, before, now });
    }
    const unexplained = [...vacated]
      .flatMap((scope) => (this.causes.has(scope) ? [] : [...(this.collectives.get(scope) ?? [])]))
      .flatMap((id) => this.byId.get(id) ?? [])
      .map(sameAlarmKey);
    for (const listener of this.listeners) listener(updates, unexplained);
  }

  private add(event: OpenEvent, key: string): void {
    this.byId.set(event.id, event);
    this.byKey.set(key, [...(this.byKey.get(key) ?? []), event].sort(byWhatWaits));
    for (const scope of scopesOf(event)) {
      if (event.collective)
        this.collectives.set(scope, (this.collectives.get(scope) ?? new Set<string>()).add(event.id));
      else this.causes.set(scope, (this.causes.get(scope) ?? 0) + 1);
    }
  }

  /** Adds to `vacated` each scope whose last cause this was. */
  private remove(event: OpenEvent, key: string, vacated: Set<string>): void {
    this.byId.delete(event.id);
    const others = (this.byKey.get(key) ?? []).filter(({ id }) => id !== event.id);
    if (others.length > 0) this.byKey.set(key, others);
    else this.byKey.delete(key);
    for (const scope of scopesOf(event)) {
      if (event.collective) {
        const ids = this.collectives.get(scope);
        if (ids?.delete(event.id) && ids.size === 0) this.collectives.delete(scope);
        continue;
      }
      const left = (this.causes.get(scope) ?? 0) - 1;
      if (left > 0) this.causes.set(scope, left);
      else if (this.causes.delete(scope)) vacated.add(scope);
    }
  }
}

/** A collective event waits in its own scope. Any other that waits is a cause in its own and in its ancestors'. */
function scopesOf(event: OpenEvent): string[] {
  if (event.acknowledged) return [];
  const above = event.collective || !isAlarm(event.category) ? [] : event.ancestors;
  return [event.address, ...above].map((address) => scopeOf(event, address));
}

/** A collective fault sums up its whole panel, but a section's alarm only its own points: another's is another fire. */
function scopeOf({ panel, category }: OpenEvent, address: string): string {
  return `${category} ${isAlarm(category) ? pointKey({ panel, address }) : panel}`;
}
