// Finds a page of entries. There are two ways, and each is slow where the other is quick:
// - walk: test entry after entry. Quick if many match.
// - seek: find the matching term sets, and take the nearest entries of each. Quick if few sets match.
// So it walks for about as long as seeking would take, and seeks if the page is not full by then.

import type { HistoryFilter, HistoryPage, HistoryQuery } from '@/lib/api/history';
import type { LogbookPage, LogbookQuery } from '@/lib/api/reports';
import type { ChainHead } from '@/lib/model/entry';
import type { Sql } from '../../db/sql';
import type { Subject } from '../../station/handling';
import { IN_LOGBOOK } from '../derive/terms';
import { entriesWith, iso } from '../entry-row';
import { clausesOf, type Clause } from './clauses';
import { idsIn, keptIds, within, type IdRange } from './ids';
import { intervalOf } from './site-time';

/** Entries that are walked before the term sets are even counted. */
const FIRST_WALK = 1000;
const WALK_PER_SET = 1;
const SETS_COUNTED = 100_000;

export interface Selection {
  clauses: Clause[];
  event: string | undefined;
  /** Oldest first. */
  ranges: IdRange[];
}

type Order = HistoryQuery['order'];
type Paging = Pick<HistoryQuery, 'order' | 'limit' | 'cursor' | 'after'>;

export function selectionOf(sql: Sql, filter: Partial<HistoryFilter>, timeZone: string): Selection {
  return { clauses: clausesOf(filter), event: filter.event, ranges: idsIn(sql, intervalOf(filter, timeZone)) };
}

export function search(sql: Sql, query: HistoryQuery, timeZone: string): HistoryPage {
  return sql.read(() => ({
    ...pageOf(sql, selectionOf(sql, query, timeZone), query),
    latest: String(keptIds(sql).last),
  }));
}

export function logbook(sql: Sql, query: LogbookQuery, timeZone: string): LogbookPage {
  return sql.read(() => {
    const selection = selectionOf(sql, query, timeZone);
    selection.clauses.push({ tags: [IN_LOGBOOK] });
    return { ...pageOf(sql, selection, { ...query, order: 'oldest' }), head: headOf(sql) };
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
export function pageOf(sql: Sql, selection: Selection, paging: Paging): Omit<HistoryPage, 'latest'> {
  const { order, limit, cursor, after = 0 } = paging;
  const ranges =
    order === 'newest'
      ? within(selection.ranges, after + 1, (cursor ?? Infinity) - 1).reverse()
      : within(selection.ranges, Math.max(after, cursor ?? 0) + 1, Infinity);
  const ids: number[] = [];
  for (const range of ranges) {
    if (ids.length <= limit) ids.push(...find(sql, selection, range, order, limit + 1 - ids.length));
  }
  return { entries: entriesWith(sql, ids.slice(0, limit)), next: ids.length > limit ? String(ids[limit - 1]) : null };
}

function find(sql: Sql, { clauses, event }: Selection, range: IdRange, order: Order, count: number): number[] {
  const direction = order === 'newest' ? 'DESC' : 'ASC';
  const found: number[] = [];
  function take(from: string, values: string[], { first, last }: IdRange, id = 'entry'): void {
    const query = `SELECT ${id} AS id FROM ${from} AND ${id} BETWEEN ? AND ? ORDER BY ${id} ${direction} LIMIT ?`;
    found.push(...sql.rows<{ id: number }>(query, ...values, first, last, count - found.length).map((row) => row.id));
  }
  const needles = clauses.map(({ tags, prefix }) => [
    ...(prefix ? [` ${prefix}`] : []),
    ...tags.map((tag) => ` ${tag} `),
  ]);
  const test = needles.map((some) => `(${some.map(() => 'instr(terms, ?)').join(' OR ')})`).join(' AND ') || 'true';
  const sets = `EntryTerms CROSS JOIN TermSet ON TermSet.id = termSet WHERE ${test}`;
  if (event !== undefined) {
    take(`Entry CROSS JOIN ${sets} AND entry = Entry.id AND event = ?`, [...needles.flat(), event], range, 'Entry.id');
    return found;
  }

  let rest = range;
  /** True if that settles it. */
  function walk(length: number): boolean {
    const [near, far] = split(rest, length, order);
    take(sets, needles.flat(), near);
    rest = far;
    return found.length === count || rest.first > rest.last;
  }
  if (walk(clauses.length === 0 ? Infinity : FIRST_WALK)) return found;
  const match = matchOf(clauses);
  const matching = 'SELECT rowid FROM TermSearch WHERE TermSearch MATCH ?';
  const setCount = sql.value<number>(`SELECT count(*) FROM (${matching} LIMIT ${SETS_COUNTED})`, match) ?? 0;
  if (setCount === 0 || walk(setCount * WALK_PER_SET)) return found;
  // SQLite leaves a set as soon as one of its entries is too far off for the page.
  take(`EntryTerms INDEXED BY EntryTerms_termSet WHERE termSet IN (${matching})`, [match], rest);
  return found;
}

/** The first `length` ids in that order, and the rest. */
function split({ first, last }: IdRange, length: number, order: Order): [IdRange, IdRange] {
  const size = Math.min(length, last - first + 1);
  const cut = order === 'newest' ? last - size : first + size - 1;
  const [low, high] = [
    { first, last: cut },
    { first: cut + 1, last },
  ];
  return order === 'newest' ? [high, low] : [low, high];
}

/** No term holds a quote, so nothing that a person typed is read as FTS5's syntax. */
function matchOf(clauses: Clause[]): string {
  const choices = ({ tags, prefix }: Clause): string[] => [
    ...(prefix ? [`"${prefix}"*`] : []),
    ...tags.map((tag) => `"${tag}"`),
  ];
  return clauses.map((clause) => `(${choices(clause).join(' OR ')})`).join(' AND ');
}

function headOf(sql: Sql): ChainHead | null {
  const row = sql.row<ChainHead>('SELECT id, at, hash FROM Entry WHERE id = ?', keptIds(sql).last);
  return row ? { id: String(row.id), at: iso(row.at), hash: row.hash } : null;
}
