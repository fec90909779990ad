// The steps that have been done for each alarm that is open.

import { z } from 'zod';
import { CATEGORIES } from '@/lib/model/category';
import type { Change } from '@/lib/model/live';
import type { Tick } from '@/lib/model/procedure';
import type { RecordStore, RecordType } from '../../journal/record-store';
import { stationEntry } from '../../journal/station-entry';
import { sameAlarmKey, type OpenEvent, type Station } from '../../station/api';

interface StoredTick extends Omit<Tick, 'events'> {
  /** The first release stored none, and its ticks hold for all of the point's events of that category. */
  slot?: string;
}

export const TICKS: RecordType<StoredTick> = {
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
  constructor(
    private readonly station: Station,
    private readonly stored: RecordStore<StoredTick>,
    private readonly changed: () => void,
  ) {
    this.dropSpent();
    station.subscribe((change) => this.follow(change));
  }

  all(): Tick[] {
    return this.stored.values().map((stored) => {
      const { slot, ...tick } = stored;
      return { ...tick, events: this.eventsOf(stored).map(({ id }) => id) };
    });
  }

  /** The first to tick a step keeps it. */
  async set(event: OpenEvent, step: string, done: boolean, user: string): Promise<void> {
    const [storedAs] = this.stored.entries().find(([, tick]) => tick.step === step && isFor(tick, event)) ?? [];
    if (done === (storedAs !== undefined)) return;
    const { id, panel, address, slot, name, category } = event;
    const text = done ? `Ticked: ${step}` : `Unticked: ${step}`;
    const entry = stationEntry('step', text, { panel, address, name, event: id, user });
    const tick = { panel, address, slot, category, step, user, at: entry.at };
    const stored = this.stored.set(storedAs ?? `${sameAlarmKey(event)} ${step}`, done ? tick : undefined, entry);
    this.changed();
    await stored;
  }

  private eventsOf(tick: StoredTick): OpenEvent[] {
    return this.station.image.at(tick.panel, tick.address).filter((event) => isFor(tick, event));
  }

  private follow({ events, closed }: Change): void {
    if (this.stored.size === 0 || events.length + closed.length === 0) return;
    if (closed.length > 0) this.dropSpent();
    const ticked = new Set(this.all().flatMap((tick) => tick.events));
    if (events.some(({ id }) => ticked.has(id))) this.changed();
  }

  private dropSpent(): void {
    const spent = this.stored.entries().filter(([, tick]) => this.eventsOf(tick).length === 0);
    for (const [key] of spent) void this.stored.set(key, undefined);
    if (spent.length > 0) this.changed();
  }
}

function isFor(tick: StoredTick, event: OpenEvent): boolean {
  return sameAlarmKey({ ...tick, slot: tick.slot ?? event.slot }) === sameAlarmKey(event);
}
