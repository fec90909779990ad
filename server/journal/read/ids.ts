// From times to entries' ids. The server's clock may have been set back, so a period can be several ranges of ids.

import type { Sql } from '../../db/sql';
import { lastSealedId } from '../append';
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

/** The entry with the latest time up to `at`; of several, the one written last. */
export function lastIdAt(sql: Sql, at: number): number | undefined {
  let best: { id: number; at: number } | undefined;
  for (const stretch of stretchesOf(sql).filter(({ firstAt }) => firstAt <= at)) {
    const id = firstFrom(sql, stretch, at + 1) - 1;
    const time = id === stretch.last ? stretch.lastAt : timeOf(sql, id);
    if (!best || time >= best.at) best = { id, at: time };
  }
  return best?.id;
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
