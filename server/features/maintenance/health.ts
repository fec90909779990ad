// One list for the service visit. Its thresholds are ours, and only say where to look first.

import { z } from 'zod';
import { HEALTH_WEEKS, type Health } from '@/lib/model/maintenance';
import type { Point } from '@/lib/model/point';
import type { Troubles } from '../../journal/read/troubles';
import type { RecordStore, RecordType } from '../../journal/record-store';
import type { Station } from '../../station/api';

const WEEK_MS = 7 * 86_400_000;
const REPEATED_FAULTS = 3;
/** A value stands out when it is this much above the usual one, or above its own first. */
const MARGIN = { share: 0.2, least: 5 };

/** One panel's analog values: for each address a value a week, which ends with `week`. */
export interface Trends {
  week: number;
  values: Record<string, (number | null)[]>;
}

/** By panel. */
export const TRENDS: RecordType<Trends> = {
  name: 'trends',
  version: 1,
  schema: z.object({ week: z.number(), values: z.record(z.string(), z.array(z.number().nullable())) }),
};

export class DetectorHealth {
  constructor(
    private readonly station: Station,
    private readonly stored: RecordStore<Trends>,
    private readonly testedAt: (panel: string, address: string) => string | null,
  ) {}

  /** Notes the values that were read this week. An older reading is no news of this one. */
  sample(panel: string): void {
    const week = weekOf(Date.now());
    const fresh = this.station.panels
      .points(panel)
      .filter(({ readAt }) => readAt && weekOf(Date.parse(readAt)) === week);
    const before = this.stored.get(panel);
    if (fresh.length === 0 || (before && before.week > week)) return;
    const values = Object.fromEntries(
      Object.keys(before?.values ?? {}).map((address) => [address, trendOf(before, address)]),
    );
    for (const { address, value } of fresh) values[address] = trendOf(before, address).with(-1, Number(value));
    if (JSON.stringify(before) !== JSON.stringify({ week, values })) void this.stored.set(panel, { week, values });
  }

  /** `troubles` are of the last `HEALTH_WEEKS`. */
  of(panel: string, troubles: Troubles[]): Health[] {
    const points = this.station.panels.points(panel);
    const trends = this.stored.get(panel);
    const usual = usualByLevel(points);
    const counted = new Map(troubles.filter((each) => each.panel === panel).map((each) => [each.address, each]));
    const holders = new Set(points.flatMap(({ parent, group }) => [parent, group]));
    return points.flatMap(({ address, name, kind, absent, level = null, ...point }) => {
      const { drifts = 0, faults = 0, falseAlarms = 0 } = counted.get(address) ?? {};
      const isLeaf = kind === 'detector' || (kind === 'zone' && !holders.has(address));
      // A zone's faults are its detectors' over again, but a false alarm may be known by its zone alone.
      if (absent || !(isLeaf || falseAlarms > 0)) return [];
      const value = typeof point.value === 'number' ? point.value : null;
      const trend = trendOf(trends, address);
      const isDrifting = this.station.image.standing({ panel, address }).some(({ state }) => state === 'drift');
      const typical = (level === null ? undefined : usual.get(level)) ?? null;
      const found = {
        drift: isDrifting || drifts > 0,
        'false-alarms': falseAlarms > 0,
        faults: isLeaf && faults >= REPEATED_FAULTS,
        high: standsOut(value, typical),
        rising: standsOut(value, trend.find((each) => each !== null) ?? null),
      };
      const concerns = (Object.keys(found) as Health['concerns']).filter((concern) => found[concern]);
      return {
        ...{ panel, address, name, isDrifting, drifts, faults, falseAlarms, value, level, usual: typical, concerns },
        trend: trend.some((each) => each !== null) ? trend : [],
        testedAt: this.testedAt(panel, address),
      };
    });
  }
}

export function weekOf(at: number): number {
  return Math.floor(at / WEEK_MS);
}

/** It ends with this week. */
function trendOf(trends: Trends | undefined, address: string): (number | null)[] {
  const shift = weekOf(Date.now()) - (trends?.week ?? 0);
  return Array.from({ length: HEALTH_WEEKS }, (_, n) => trends?.values[address]?.[n + shift] ?? null);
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
