// From times to entries' ids. The server's clock may have been set back, so a period can be several ranges of ids.

import type { Sql } from '../../storage/sql';
import { lastSealedId } from '../append';
import { runOf } from '../derive/runs';
import { iso } from '../entry-row';
import type { Interval } from './site-time';

/** Both ends are included. */
export interface IdRange {
  first: number;
  last: number;
}

/** Entries whose times never fall. */
interface Stretch extends IdRange {
  firstAt: number;
  lastAt: number;
}

/** Entries that are archived count as gone, even while retention is still deleting them. */
export function keptIds(sql: Sql): IdRange {
  return { first: (sql.value<number>('SELECT max(lastId) FROM Archive') ?? 0) + 1, last: lastSealedId(sql) };
}

/** The entries whose time is in the interval, oldest first. */
export function idsIn(sql: Sql, { from, to }: Interval): IdRange[] {
  const ranges: IdRange[] = [];
  for (const stretch of stretchesOf(sql)) {
    const [first, last] = [firstFrom(sql, stretch, from), firstFrom(sql, stretch, to) - 1];
    const before = ranges.at(-1);
    if (first > last) continue;
    if (before?.last === first - 1) before.last = last;
    else ranges.push({ first, last });
  }
  return ranges;
}

/**
 * The last entry up to `at`. If the clock passed that time twice, the later pass counts, so that "now" is never answered
 * from before the clock was set back. If the station was running in no such pass, it is the entry nearest before `at`.
 */
export function lastIdAt(sql: Sql, at: number): number | undefined {
  const stretches = stretchesOf(sql);
  let nearest: { id: number; at: number } | undefined;
  for (const stretch of stretches.filter(({ firstAt }) => firstAt <= at).reverse()) {
    const id = firstFrom(sql, stretch, at + 1) - 1;
    const run = runOf(sql, id);
    const passes = at <= stretch.lastAt || stretch === stretches.at(-1);
    if (passes && run && (run.endedId === null || at <= run.aliveAt)) return id;
    const time = id === stretch.last ? stretch.lastAt : timeOf(sql, id);
    if (!nearest || time > nearest.at) nearest = { id, at: time };
  }
  return nearest?.id;
}

/** The time of the last archived entry, if the interval reaches back to it. */
export function archivedIn(sql: Sql, { from }: Interval): string | null {
  const lastAt = sql.value<number>('SELECT lastAt FROM Archive ORDER BY lastId DESC LIMIT 1');
  return lastAt !== undefined && from <= lastAt ? iso(lastAt) : null;
}

/** The earliest time of a kept entry. */
export function earliestTime(sql: Sql): number | undefined {
  return stretchesOf(sql).sort((a, b) => a.firstAt - b.firstAt)[0]?.firstAt;
}

export function within(ranges: IdRange[], first: number, last: number): IdRange[] {
  return ranges
    .map((range) => ({ first: Math.max(range.first, first), last: Math.min(range.last, last) }))
    .filter((range) => range.first <= range.last);
}

export function timeOf(sql: Sql, id: number): number {
  return Date.parse(sql.value<string>('SELECT at FROM Entry WHERE id >= ? ORDER BY id LIMIT 1', id) ?? '');
}

function stretchesOf(sql: Sql): Stretch[] {
  const { first, last } = keptIds(sql);
  if (first > last) return [];
  const steps = sql.rows<{ id: number; before: number; after: number }>(
    'SELECT * FROM ClockStep WHERE id > ? AND id <= ? ORDER BY id',
    first,
    last,
  );
  return [{ id: first, after: timeOf(sql, first) }, ...steps].map(({ id, after }, n) => ({
    first: id,
    firstAt: after,
    last: (steps[n]?.id ?? last + 1) - 1,
    lastAt: steps[n]?.before ?? timeOf(sql, last),
  }));
}

/** The stretch's first entry at or after `at`, or the id that follows the stretch. */
function firstFrom(sql: Sql, stretch: Stretch, at: number): number {
  if (stretch.firstAt >= at) return stretch.first;
  if (stretch.lastAt < at) return stretch.last + 1;
  let [low, high] = [stretch.first, stretch.last];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (timeOf(sql, middle) < at) low = middle + 1;
    else high = middle;
  }
  return low;
}
