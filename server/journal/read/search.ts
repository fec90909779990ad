// Finds a page of entries. The full-text index says which clauses each term set meets. Then the entries' pairs of sets
// are gone through in order. That is 8 bytes an entry, so even a filter that nothing meets takes little time, and no
// combination of filters needs an index of its own.

import type { HistoryPage, HistoryQuery } from '@/lib/api/history';
import type { LogbookPage, LogbookQuery } from '@/lib/api/reports';
import type { ChainHead } from '@/lib/model/entry';
import type { Subject } from '@/lib/model/event';
import { STATION_ID } from '@/lib/model/panel';
import type { Sql } from '../../storage/sql';
import { readSets } from '../derive/blocks';
import { lastRun, linkOf } from '../derive/runs';
import { IN_LOGBOOK, tag } from '../derive/terms';
import { entriesWith, iso } from '../entry-row';
import { clausesOf, type Clause } from './clauses';
import { archivedIn, idsIn, keptIds, within, type IdRange } from './ids';
import { partsOf, type PairCache } from './pairs';
import { intervalOf } from './site-time';

export interface Selection {
  /** Oldest first. */
  ranges: IdRange[];
  /** For each term set, a bit for each clause that it meets. An entry's two sets must together have `wanted`. */
  met: Uint32Array;
  wanted: number;
  /** Where an event is asked for, its entries. */
  only: Set<number> | undefined;
}

type Paging = Pick<HistoryQuery, 'order' | 'limit' | 'cursor'>;

export function selectionOf(sql: Sql, filter: Partial<HistoryQuery>, timeZone: string, more: Clause[] = []): Selection {
  const clauses = [...more, ...clausesOf(filter, lastRun(sql)?.details.panels ?? [])];
  let ranges = within(idsIn(sql, intervalOf(filter, timeZone)), (filter.after ?? 0) + 1, Infinity);
  const only =
    filter.event === undefined ? undefined : sql.ids('SELECT id FROM Entry WHERE event = ? ORDER BY id', filter.event);
  if (only) ranges = within(ranges, only[0] ?? Infinity, only.at(-1) ?? 0);
  const met = new Uint32Array((sql.value<number>('SELECT max(id) FROM TermSet') ?? 0) + 1);
  for (const [n, clause] of clauses.entries()) {
    if (ranges.length === 0) break;
    const sets = sql.ids('SELECT rowid AS id FROM TermSearch WHERE TermSearch MATCH ?', matchOf(clause));
    for (const set of sets) met[set] = (met[set] ?? 0) | (1 << n);
    if (sets.length === 0) ranges = [];
  }
  return { ranges, met, wanted: (1 << clauses.length) - 1, only: only && new Set(only) };
}

export function search(sql: Sql, query: HistoryQuery, timeZone: string, cache: PairCache): HistoryPage {
  return sql.read(() => ({
    ...pageOf(sql, selectionOf(sql, query, timeZone), query, cache),
    latest: String(keptIds(sql).last),
    archivedTo: archivedIn(sql, intervalOf(query, timeZone)),
  }));
}

export function logbook(sql: Sql, query: LogbookQuery, timeZone: string, cache: PairCache): LogbookPage {
  return sql.read(() => {
    const { panel, ...rest } = query;
    // A panel is also unwatched while its link or the station is down.
    const concerned = panel ? [panel, linkOf(lastRun(sql), panel), STATION_ID].map((id) => tag('panel', id)) : [];
    const selection = selectionOf(sql, rest, timeZone, [
      { tags: [IN_LOGBOOK] },
      ...(panel ? [{ tags: concerned }] : []),
    ]);
    const archivedTo = archivedIn(sql, intervalOf(query, timeZone));
    return { ...pageOf(sql, selection, { ...query, order: 'oldest' }, cache), head: headOf(sql), archivedTo };
  });
}

export function users(sql: Sql): string[] {
  const names = sql.rows<{ name: string }>('SELECT name FROM HistoryUser').map(({ name }) => name);
  return names.sort((a, b) => a.localeCompare(b));
}

/** An event that may have closed, as it was last raised. */
export function findEvent(sql: Sql, id: string): Subject | undefined {
  const columns = 'event AS id, panel, address, name, state, category';
  return sql.row<Subject>(`SELECT ${columns} FROM Span WHERE event = ? ORDER BY Span.id DESC LIMIT 1`, id);
}

/** In the order of writing, which a step of the clock cannot disturb. */
export function pageOf(
  sql: Sql,
  selection: Selection,
  paging: Paging,
  cache?: PairCache,
): Pick<HistoryPage, 'entries' | 'next'> {
  const { order, limit, cursor } = paging;
  const parts =
    order === 'newest'
      ? partsOf(within(selection.ranges, 0, (cursor ?? Infinity) - 1)).reverse()
      : partsOf(within(selection.ranges, (cursor ?? 0) + 1, Infinity));
  const kept = keptIds(sql);
  const ids: number[] = [];
  for (const part of parts) {
    const sets = cache?.read(sql, part, kept) ?? readSets(sql, part.first, part.last);
    const found = matchesIn(sets, part.first, selection);
    ids.push(...(order === 'newest' ? found.reverse() : found).slice(0, limit + 1));
    if (ids.length > limit) break;
  }
  return { entries: entriesWith(sql, ids.slice(0, limit)), next: ids.length > limit ? String(ids[limit - 1]) : null };
}

/** The loop that runs for every entry of the history. */
function matchesIn(sets: Uint32Array, firstId: number, { met, wanted, only }: Selection): number[] {
  const ids: number[] = [];
  for (let at = 0; at < sets.length; at += 2) {
    if (((met[sets[at] as number] as number) | (met[sets[at + 1] as number] as number)) !== wanted) continue;
    const id = firstId + at / 2;
    // An id that no entry has is left at 0.
    if (sets[at] !== 0 && (!only || only.has(id))) ids.push(id);
  }
  return ids;
}

/** No term holds a quote, so nothing that a person typed is read as FTS5's syntax. */
function matchOf({ tags, prefix }: Clause): string {
  return [...(prefix ? [`"${prefix}"*`] : []), ...tags.map((tag) => `"${tag}"`)].join(' OR ');
}

function headOf(sql: Sql): ChainHead | null {
  const row = sql.row<ChainHead>('SELECT id, at, hash FROM Entry WHERE id = ?', keptIds(sql).last);
  return row ? { id: String(row.id), at: iso(row.at), hash: row.hash } : null;
}
