import type { Sql } from '../db/sql';
import type { Batch } from '../station/recorder';
import { append } from './append';
import { lastRun, markAlive, type Run } from './derive/runs';
import { storable, storedTime } from './entry-row';

type Packing<Row> = { [Name in keyof Row]?: (row: Row) => string };

/** Stores a batch whole or not at all. store.ts reads the states back. */
export function writeBatch(sql: Sql, { entries, events, closed, commands, facts }: Batch): void {
  function put<Row extends object>(table: string, rows: Row[], packed: Packing<Row> = {}): void {
    const columns = Object.keys(rows[0] ?? {}) as (keyof Row & string)[];
    const values = rows.map((row) => columns.map((name) => storable(packed[name]?.(row) ?? row[name])));
    sql.insert(`INSERT OR REPLACE INTO ${table}`, columns, values);
  }
  sql.write(() => {
    // First, because a start's entry is checked against the open events as the last run left them.
    append(sql, entries);
    if (closed.length > 0)
      sql.run('DELETE FROM OpenEvent WHERE id IN (SELECT value FROM json_each(?))', JSON.stringify(closed));
    put('OpenEvent', events, {
      raisedAt: ({ raisedAt }) => storedTime(raisedAt),
      ancestors: ({ ancestors }) => ancestors.join(' '),
      notes: ({ notes }) => JSON.stringify(notes),
    });
    put('Command', commands, { at: ({ at }) => storedTime(at) });
    put(
      'Fact',
      facts.filter(({ value }) => value !== null),
    );
    for (const { link, key, value } of facts) {
      if (value === null) sql.run('DELETE FROM Fact WHERE link = ? AND key = ?', link, storable(key));
    }
  });
}

export function writingJobs(sql: Sql): {
  writeBatch(batch: Batch): void;
  lastRun(): Run | undefined;
  markAlive(at: number): void;
} {
  return {
    writeBatch: (batch) => writeBatch(sql, batch),
    lastRun: () => lastRun(sql),
    markAlive: (at) => markAlive(sql, at),
  };
}
