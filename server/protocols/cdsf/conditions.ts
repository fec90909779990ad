// What a digital value and its treatment flag mean to the station.

import { isAlarm } from '@/lib/model/category';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { text, verbatim } from '@/lib/words/text';
import { keptAtStation, type Condition } from '../driver';
import { WHOLE_CLUSTER, type PointMessage } from './codec';
import type { SubsystemSettings } from './settings';

/** A point's values exclude each other (1.1), so they share a slot. */
export const VALUE_SLOT = 'value';
/** A subsystem that is gone for good will never report its return. */
export const OFFLINE = { ...keptAtStation('offline', 'fault'), dismissible: true };
export const OUT_OF_SCAN = { ...keptAtStation('off', 'disabled', text('cdsf.out-of-scan')), acknowledged: true };
/** The reset group of a held alarm whose flag allows no reset at the subsystem. */
export const RESET_AT_STATION = 'held';

/** Undefined for the point's normal value. */
export function conditionOf(
  { point, value, treatment }: PointMessage,
  subsystem: SubsystemSettings,
): Condition | undefined {
  const { normal = 0, states } = subsystem.points[point] ?? {};
  if (value === normal) return undefined;
  const meaning = states?.[value] ?? 'fault';
  const { category, text: words } = typeof meaning === 'string' ? { category: meaning } : meaning;
  const group = groupOf(point, subsystem);
  return {
    ...keptAtStation(`value-${value}`, category, words === undefined ? null : verbatim(words)),
    slot: VALUE_SLOT,
    acknowledged: !treatment.acknowledge && !isAlarm(category),
    acknowledgeGroup: treatment.acknowledge ? group : null,
    resetGroup: treatment.reset ? group : null,
  };
}

function groupOf(point: number, { cluster, treatByPoint }: SubsystemSettings): string | null {
  // A command to this address could reach every subsystem, and so treat alarms that nobody has seen.
  if (cluster === WHOLE_CLUSTER) return null;
  return treatByPoint ? `point ${point}` : PANEL_ADDRESS;
}
