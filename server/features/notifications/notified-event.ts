// An event as a notification tells of it.

import { bySeverityThenAge, type StationEvent } from '@/lib/model/event';
import { shown, type OpenEvent, type Station } from '../../station/api';

export type NotifiedEvent = StationEvent & { panelName: string };

/** People's notes stay at the station. */
export function notifiedEventOf(station: Station, event: OpenEvent): NotifiedEvent {
  return { ...shown(event), notes: [], panelName: station.panels.get(event.panel)?.name ?? 'Watchroom' };
}

/** What is said of an event if it has closed by the time that its notification leaves. */
export function onceClosed(event: NotifiedEvent): NotifiedEvent {
  return { ...event, active: false, acknowledged: true };
}

/** What waits for a person comes first. Of one alarm's states, which share their `order`, the latest says most. */
export function byWhatWaits(a: StationEvent, b: StationEvent): number {
  const latestState =
    a.order === b.order && a.active === b.active
      ? Number(a.collective) - Number(b.collective) || b.raisedAt.localeCompare(a.raisedAt)
      : 0;
  return Number(a.acknowledged) - Number(b.acknowledged) || latestState || bySeverityThenAge(a, b);
}
