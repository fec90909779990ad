// The station in a few figures, for features that publish them often. Neither goes through all open events.

import type { Category } from '@/lib/model/category';
import type { StationEvent } from '@/lib/model/event';
import { PANEL_ADDRESS, unheard, type Panel } from '@/lib/model/panel';
import type { Station } from '../station/api';

/** A `sync-fault`, the only event that `unheard` looks for, is always on the panel's own point. */
export function unheardPanels({ panels, image }: Station): Panel[] {
  const all = panels.all();
  const ownEvents = all.flatMap(({ id }) => image.at(id, PANEL_ADDRESS));
  return unheard(all, ownEvents);
}

/** Counts the open events, and follows each change from then on. */
export class EventCounts {
  /** By category and acknowledgement. */
  private readonly ids = new Map<string, Set<string>>();

  constructor(station: Station) {
    for (const event of station.image.all()) this.put(event);
    station.subscribe(({ events, closed }) => {
      for (const event of events) this.put(event);
      for (const id of closed) this.remove(id);
    });
  }

  of(category: Category, acknowledged: boolean): number {
    return this.ids.get(`${category} ${acknowledged}`)?.size ?? 0;
  }

  private put({ id, category, acknowledged }: StationEvent): void {
    this.remove(id);
    const key = `${category} ${acknowledged}`;
    this.ids.set(key, (this.ids.get(key) ?? new Set<string>()).add(id));
  }

  private remove(id: string): void {
    for (const ids of this.ids.values()) ids.delete(id);
  }
}
