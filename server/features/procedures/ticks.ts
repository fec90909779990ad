// The steps that have been done for each alarm that is open.

import { z } from 'zod';
import { CATEGORIES } from '@/lib/model/category';
import type { Change } from '@/lib/model/live';
import { pointKey } from '@/lib/model/point';
import type { Tick } from '@/lib/model/procedure';
import { text } from '@/lib/words/text';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import { sameAlarmKey, type OpenEvent } from '../../station/api';
import { PreparedJson } from '../../web/prepared-json';
import type { FeatureContext } from '../feature';

interface StoredTick extends Omit<Tick, 'events'> {
  /** The first release stored none, and its ticks hold for all of the point's events of that category. */
  slot?: string;
}

const TICKS: RecordType<StoredTick> = {
  name: 'ticks',
  version: 1,
  schema: z.object({
    panel: z.string(),
    address: z.string(),
    slot: z.string().optional(),
    category: z.enum(CATEGORIES),
    step: z.string(),
    user: z.string(),
    at: z.string(),
  }),
};

export class Ticks {
  private readonly stored: RecordStore<StoredTick>;
  /** The keys in `stored`, by `pointKey`, so that a change costs only as much as it has events. */
  private readonly keysAt = new Map<string, Set<string>>();
  /** The `pointKey` of each event that has a tick, since a change gives only the id of an event that closes. */
  private readonly pointOfEvent = new Map<string, string>();
  private prepared: PreparedJson<{ ticks: Tick[] }> | undefined;

  constructor(private readonly context: FeatureContext) {
    this.stored = context.openRecords(TICKS);
    for (const [key, tick] of this.stored.entries()) this.index(key, tick);
    for (const point of this.keysAt.keys()) this.review(point);
    context.station.subscribe((change) => this.follow(change));
  }

  all(): PreparedJson<{ ticks: Tick[] }> {
    return (this.prepared ??= PreparedJson.of({
      ticks: this.stored.values().map((stored) => {
        const { slot, ...tick } = stored;
        return { ...tick, events: this.eventsOf(stored).map(({ id }) => id) };
      }),
    }));
  }

  openEvent(id: string): OpenEvent {
    const event = this.context.station.image.get(id);
    if (!event) throw new Refusal(404, 'no-such-event', text('station.no-such-open-event'));
    return event;
  }

  /** A step that is ticked already keeps the name of whoever was first. */
  async set(event: OpenEvent, step: string, done: boolean, user: string): Promise<void> {
    const point = pointKey(event);
    const [storedAs] = this.ticksAt(point).find(([, tick]) => tick.step === step && isFor(tick, event)) ?? [];
    if (done === (storedAs !== undefined)) return;
    const { id, panel, address, slot, name, category } = event;
    const said = text(done ? 'procedure.ticked' : 'procedure.unticked', { step });
    const entry = stationEntry('step', said, { panel, address, name, event: id, user });
    const tick = { panel, address, slot, category, step, user, at: entry.at };
    const key = storedAs ?? `${sameAlarmKey(event)} ${step}`;
    const written = this.stored.set(key, done ? tick : undefined, entry);
    this.index(key, tick);
    this.review(point);
    this.changed();
    await written;
  }

  private follow({ events, closed }: Change): void {
    if (this.keysAt.size === 0) return;
    const points = new Set(closed.flatMap((id) => this.pointOfEvent.get(id) ?? []));
    for (const id of closed) this.pointOfEvent.delete(id);
    const hasClosed = points.size > 0;
    for (const event of events) if (this.keysAt.has(pointKey(event))) points.add(pointKey(event));
    const known = this.pointOfEvent.size;
    for (const point of points) this.review(point);
    if (hasClosed || this.pointOfEvent.size > known) this.changed();
  }

  /** Notes which events the ticks at a point belong to now, and drops those that have none left. */
  private review(point: string): void {
    const kept = new Set<string>();
    for (const [key, tick] of this.ticksAt(point)) {
      const events = this.eventsOf(tick);
      for (const { id } of events) this.pointOfEvent.set(id, point);
      if (events.length > 0) kept.add(key);
      else {
        void this.stored.set(key, undefined);
        this.changed();
      }
    }
    if (kept.size > 0) this.keysAt.set(point, kept);
    else {
      this.keysAt.delete(point);
      if (this.keysAt.size === 0) this.pointOfEvent.clear();
    }
  }

  private index(key: string, tick: StoredTick): void {
    this.keysAt.set(pointKey(tick), (this.keysAt.get(pointKey(tick)) ?? new Set<string>()).add(key));
  }

  private ticksAt(point: string): [key: string, tick: StoredTick][] {
    return [...(this.keysAt.get(point) ?? [])].flatMap((key) => {
      const tick = this.stored.get(key);
      return tick ? [[key, tick]] : [];
    });
  }

  private eventsOf(tick: StoredTick): OpenEvent[] {
    return this.context.station.image.at(tick.panel, tick.address).filter((event) => isFor(tick, event));
  }

  private changed(): void {
    this.prepared = undefined;
    this.context.consoles.stale('ticks');
  }
}

function isFor(tick: StoredTick, event: OpenEvent): boolean {
  return sameAlarmKey({ ...tick, slot: tick.slot ?? event.slot }) === sameAlarmKey(event);
}
