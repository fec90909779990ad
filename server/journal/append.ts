// The one way into the history, for the station and for the command line. An entry is sealed into the chain, and all
// that is derived from it is written, in the transaction that adds it. SQLite's write lock keeps processes in line.

import type { NewEntry } from '@/lib/model/entry';
import { text } from '@/lib/words/text';
import type { Sql } from '../storage/sql';
import { derive } from './derive/derive';
import { FIRST_HASH, hashOf, rowOf, rowsAfter, SEALED_COLUMNS, type EntryRow } from './entry-row';
import { stationEntry } from './station-entry';

const COLUMNS = [...SEALED_COLUMNS, 'hash'] as const;

const SEALED_AT_ONCE = 5000;

/** Call it within `sql.write`. */
export function append(sql: Sql, entries: NewEntry[]): void {
  if (entries.length === 0) return;
  // An older Watchroom may still be running on the folder that this one has migrated.
  while (sealSome(sql));
  const previous = lastSealed(sql);
  // Ids are never used again, so entries that were cut off the end leave a gap.
  const lastId = Math.max(highestIdEver(sql), previous?.id ?? 0);
  const rows = entries.map((entry, n) => rowOf(entry, lastId + 1 + n));
  chain(previous, rows);
  sql.insert(
    'INSERT INTO Entry',
    COLUMNS,
    rows.map((row) => COLUMNS.map((column) => row[column])),
  );
  derive(sql, rows, previous);
}

/** Seals the entries that an older Watchroom wrote. If it is interrupted, the next call goes on from there. */
export function sealOldEntries(sql: Sql, onProgress: (id: number, lastId: number) => void = () => undefined): void {
  while (hasUnsealed(sql) && sql.write(() => sealSome(sql))) onProgress(lastSealedId(sql), highestIdEver(sql));
}

export function highestIdEver(sql: Sql): number {
  return sql.value<number>("SELECT seq FROM sqlite_sequence WHERE name = 'Entry'") ?? 0;
}

export function lastSealedId(sql: Sql): number {
  return sql.value<number>('SELECT lastId FROM Sealed') ?? 0;
}

function lastSealed(sql: Sql): EntryRow | undefined {
  return sql.row<EntryRow>('SELECT * FROM Entry WHERE id <= ? ORDER BY id DESC LIMIT 1', lastSealedId(sql));
}

function hasUnsealed(sql: Sql): boolean {
  return sql.value('SELECT 1 FROM Entry WHERE id > ? LIMIT 1', lastSealedId(sql)) !== undefined;
}

/** False if there was nothing to seal. The history says which entries the chain vouches for only from now on. */
function sealSome(sql: Sql): boolean {
  if (!hasUnsealed(sql)) return false;
  const previous = lastSealed(sql);
  const rows = rowsAfter(sql, lastSealedId(sql), SEALED_AT_ONCE);
  chain(previous, rows);
  for (const { id, hash } of rows) sql.run('UPDATE Entry SET hash = ? WHERE id = ? AND hash IS NULL', hash, id);
  derive(sql, rows, previous);
  if (hasUnsealed(sql)) return true;
  append(sql, [stationEntry('sealed', text('history.sealed', { last: lastSealedId(sql) }))]);
  return true;
}

function chain(previous: EntryRow | undefined, rows: EntryRow[]): void {
  let hash = previous?.hash ?? FIRST_HASH;
  for (const row of rows) row.hash = hash = hashOf(hash, row);
}
