import type { Sql } from '../db/sql';
import type { Batch } from '../station/recorder';
import { append } from './append';
import { lastRun, markAlive, type Run } from './derive/runs';
import { storable, storedTime } from './entry-row';

/** Stores a batch whole or not at all. store.ts reads the states back. */
export function writeBatch(sql: Sql, { entries, events, closed, commands, facts }: Batch): void {
  function put(table: string, row: object): void {
    const names = Object.keys(row).map((name) => `"${name}"`);
    const text = `INSERT OR REPLACE INTO ${table} (${names.join()}) VALUES (${names.map(() => '?').join()})`;
    sql.run(text, ...Object.values(row).map(storable));
  }
  sql.write(() => {
    // First, because a start's entry is checked against the open events as the last run left them.
    append(sql, entries);
    for (const id of closed) sql.run('DELETE FROM OpenEvent WHERE id = ?', id);
    for (const { raisedAt, ancestors, notes, ...rest } of events) {
      const packed = { raisedAt: storedTime(raisedAt), ancestors: ancestors.join(' '), notes: JSON.stringify(notes) };
      put('OpenEvent', { ...rest, ...packed });
    }
    for (const command of commands) put('Command', { ...command, at: storedTime(command.at) });
    for (const fact of facts) {
      if (fact.value !== null) put('Fact', fact);
      else sql.run('DELETE FROM Fact WHERE link = ? AND key = ?', fact.link, storable(fact.key));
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
