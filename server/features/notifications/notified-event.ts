// An event as a message tells of it. A message may leave late, so what it says is looked up as it leaves.

import { bySeverityThenAge, type StationEvent } from '@/lib/model/event';
import { sameAlarmKey, shown, type OpenEvent, type Station } from '../../station/api';

export type Told = StationEvent & { panelName: string };

/** People's notes stay at the station. */
export function toldOf(station: Station, event: OpenEvent): Told {
  return { ...shown(event), notes: [], panelName: station.panels.get(event.panel)?.name ?? 'Watchroom' };
}

/** The open event that stands for the alarm with this `sameAlarmKey`. */
export function openAs(
  station: Station,
  key: string,
  { panel, address }: Pick<StationEvent, 'panel' | 'address'>,
): OpenEvent | undefined {
  return station.image
    .at(panel, address)
    .filter((event) => sameAlarmKey(event) === key)
    .sort(byWhatWaits)[0];
}

/** An event that has closed waits for nobody. */
export function asItStands(station: Station, key: string, told: Told): Told {
  const open = openAs(station, key, told);
  return open ? toldOf(station, open) : { ...told, active: false, acknowledged: true };
}

/** For an event that the first release stored, without its key or its slot. */
export function guessedKey(station: Station, { id, panel, address, state, category }: Told): string {
  return sameAlarmKey(station.image.get(id) ?? { panel, address, slot: state, category });
}

/** What waits for a person comes first. Of one alarm's states, which share their `order`, the latest says most. */
export function byWhatWaits(a: StationEvent, b: StationEvent): number {
  const latestState =
    a.order === b.order && a.active === b.active
      ? Number(a.collective) - Number(b.collective) || b.raisedAt.localeCompare(a.raisedAt)
      : 0;
  return Number(a.acknowledged) - Number(b.acknowledged) || latestState || bySeverityThenAge(a, b);
}
