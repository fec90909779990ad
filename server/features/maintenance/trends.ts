// A detector's analog value, once a week.

import { z } from 'zod';
import { HEALTH_WEEKS } from '@/lib/model/maintenance';
import type { Point } from '@/lib/model/point';
import type { RecordType } from '../../journal/record-store';

export const WEEK_MS = 7 * 86_400_000;

/** One panel's. For each address there are `HEALTH_WEEKS` values, and the last is that of `week`. */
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

export function weekOf(at: number): number {
  return Math.floor(at / WEEK_MS);
}

/** A point's values up to `week`, with null for each week without a reading. */
export function trendOf(trends: Trends | undefined, address: string, week: number): (number | null)[] {
  const [values, shift] = [trends?.values[address], week - (trends?.week ?? 0)];
  return Array.from({ length: HEALTH_WEEKS }, (_, n) => values?.[n + shift] ?? null);
}

/** Adds the values that were read in `week`. Undefined if that changes nothing. */
export function sampled(before: Trends | undefined, points: Point[], week: number): Trends | undefined {
  const fresh = points.filter(({ readAt }) => readAt && weekOf(Date.parse(readAt)) === week);
  if (fresh.length === 0 || (before && before.week > week)) return undefined;
  if (before?.week === week && fresh.every(({ address, value }) => before.values[address]?.at(-1) === value))
    return undefined;
  const values = Object.fromEntries(
    Object.keys(before?.values ?? {}).map((address) => [address, trendOf(before, address, week)]),
  );
  for (const { address, value } of fresh) values[address] = trendOf(before, address, week).with(-1, Number(value));
  return { week, values };
}
