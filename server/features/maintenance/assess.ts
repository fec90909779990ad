// Which detectors to look at on a service visit. The thresholds are ours, and only say where to look first.

import type { Health } from '@/lib/model/maintenance';
import type { Point } from '@/lib/model/point';
import type { Troubles } from '../../journal/read/troubles';
import { trendOf, type Trends } from './trends';

const REPEATED_FAULTS = 3;
/** A value stands out when it is this much above the usual one, or above the first of its own trend. */
const MARGIN = { share: 0.2, least: 5 };

/** All that is known of one panel. The maps and the set go by address. */
export interface Evidence {
  panel: string;
  week: number;
  points: Point[];
  trends: Trends | undefined;
  drifting: Set<string>;
  troubles: Map<string, Troubles>;
  testedAt: Map<string, string>;
}

export function assess({ panel, week, points, trends, drifting, troubles, testedAt }: Evidence): Health[] {
  const usualAt = usualByLevel(points);
  const holders = new Set(points.flatMap(({ parent, group }) => [parent, group]));
  return points.flatMap((point) => {
    const { address, name, kind, absent, level = null } = point;
    const { drifts = 0, faults = 0, falseAlarms = 0 } = troubles.get(address) ?? {};
    const isLeaf = kind === 'detector' || (kind === 'zone' && !holders.has(address));
    // A zone's faults only repeat those of its detectors, but a false alarm may be known by its zone alone.
    if (absent || !(isLeaf || falseAlarms > 0)) return [];
    const value = typeof point.value === 'number' ? point.value : null;
    const weekly = trends?.values[address] ? trendOf(trends, address, week) : [];
    const first = weekly.find((each) => each !== null) ?? null;
    const isDrifting = drifting.has(address);
    const usual = (level === null ? undefined : usualAt.get(level)) ?? null;
    const found = {
      drift: isDrifting || drifts > 0,
      'false-alarms': falseAlarms > 0,
      faults: isLeaf && faults >= REPEATED_FAULTS,
      high: standsOut(value, usual),
      rising: standsOut(value, first),
    };
    return {
      panel,
      address,
      name,
      isDrifting,
      drifts,
      faults,
      falseAlarms,
      value,
      level,
      usual,
      concerns: (Object.keys(found) as Health['concerns']).filter((concern) => found[concern]),
      trend: first === null ? [] : weekly,
      testedAt: testedAt.get(address) ?? null,
    };
  });
}

function standsOut(value: number | null, against: number | null): boolean {
  return value !== null && against !== null && value - against >= Math.max(MARGIN.least, against * MARGIN.share);
}

/** The manual does not say at which value a level alarms, so a detector is held against the others at its level. */
function usualByLevel(points: Point[]): Map<number, number> {
  const values = new Map<number, number[]>();
  for (const { level, value } of points) {
    if (level !== undefined && typeof value === 'number' && !values.get(level)?.push(value)) values.set(level, [value]);
  }
  return new Map([...values].map(([level, all]) => [level, all.sort((a, b) => a - b)[(all.length - 1) >> 1] ?? 0]));
}
