import { inspect } from 'node:util';
import type { NewEntry } from '@/lib/model/entry';
import { text } from '@/lib/words/text';
import { isAboutContent, reasonOf } from '../storage/reason';
import type { Sql } from '../storage/sql';
import { EMPTY_BATCH, type Batch } from '../station/api';
import { append } from './append';
import { lastRun, markAlive, type Run } from './derive/runs';
import { storable, storedTime } from './entry-row';
import { stationEntry } from './station-entry';
import { findUnrecorded, type Unrecorded } from './unrecorded';

type Packing<Row> = { [Name in keyof Row]?: (row: Row) => string | null };

/** Of a record that was refused, the history keeps this many characters. */
const QUOTED_LENGTH = 1500;

/**
 * Stores a batch in one transaction, and throws only if the disk fails. A record that the database refuses for what it
 * holds would be refused for ever, so an entry that quotes it takes its place. Returns how many there were.
 */
export function writeBatch(sql: Sql, batch: Batch): number {
  if (refusalOf(() => sql.write(() => store(sql, batch))) === undefined) return 0;
  return sql.write(() => {
    let refused = 0;
    for (const [record, alone] of recordsOf(batch)) {
      const cause = refusalOf(() => sql.part(() => store(sql, alone)));
      if (cause === undefined) continue;
      append(sql, [quoting(record, cause)]);
      refused++;
    }
    return refused;
  });
}

/** Undefined if it was written. */
function refusalOf(write: () => void): string | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    if (isAboutContent(error)) return reasonOf(error);
    throw error;
  }
}

/** Each record with a batch that holds only it, in the order of `store`. */
function recordsOf(batch: Batch): [record: unknown, alone: Batch][] {
  return (Object.keys(EMPTY_BATCH) as (keyof Batch)[]).flatMap((part) =>
    batch[part].map((record): [unknown, Batch] => {
      // A feature's record may hold a secret, such as a webhook's address.
      const quoted = part === 'records' ? { ...(record as object), value: undefined } : record;
      return [quoted, { ...EMPTY_BATCH, [part]: [record] }];
    }),
  );
}

function quoting(record: unknown, cause: string): NewEntry {
  const quote = inspect(record, { breakLength: Infinity, compact: true, depth: 4 }).slice(0, QUOTED_LENGTH);
  return stationEntry('entries-lost', text('history.record-refused', { cause }), { raw: quote });
}

/** store.ts reads the states back. */
function store(sql: Sql, { entries, events, closed, commands, memories, records }: Batch): void {
  function put<Row extends object>(table: string, rows: Row[], packed: Packing<Row> = {}): void {
    const columns = Object.keys(rows[0] ?? {}) as (keyof Row & string)[];
    const values = rows.map((row) => columns.map((name) => storable(packed[name]?.(row) ?? row[name])));
    sql.insert(`INSERT OR REPLACE INTO ${table}`, columns, values);
  }
  // First, because a start's entry is checked against the open events as the last run left them.
  append(sql, entries);
  if (closed.length > 0)
    sql.run('DELETE FROM OpenEvent WHERE id IN (SELECT value FROM json_each(?))', JSON.stringify(closed));
  put('OpenEvent', events, {
    raisedAt: ({ raisedAt }) => storedTime(raisedAt),
    ancestors: ({ ancestors }) => ancestors.join(' '),
    notes: ({ notes }) => JSON.stringify(notes),
    detailCode: ({ detailCode }) => detailCode && JSON.stringify(detailCode),
  });
  put('Command', commands, {
    at: ({ at }) => storedTime(at),
    problemCode: ({ problemCode }) => problemCode && JSON.stringify(problemCode),
  });
  put(
    'DriverMemory',
    memories.filter(({ value }) => value !== null),
  );
  put(
    'FeatureRecord',
    records.filter(({ value }) => value !== null),
  );
  for (const { link, key, value } of memories) {
    if (value === null) sql.run('DELETE FROM DriverMemory WHERE link = ? AND key = ?', link, storable(key));
  }
  for (const { type, key, value } of records) {
    if (value === null) sql.run('DELETE FROM FeatureRecord WHERE type = ? AND key = ?', type, storable(key));
  }
}

export function writingJobs(sql: Sql): {
  writeBatch(batch: Batch): number;
  lastRun(): Run | undefined;
  unrecorded(): Unrecorded;
  markAlive(at: number): void;
} {
  return {
    writeBatch: (batch) => writeBatch(sql, batch),
    lastRun: () => lastRun(sql),
    unrecorded: () => findUnrecorded(sql),
    // As a transaction, so that a quiet station also checkpoints what Prisma has written.
    markAlive: (at) => sql.write(() => markAlive(sql, at)),
  };
}
