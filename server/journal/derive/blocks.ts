// The ids of each entry's two term sets, as 32-bit numbers, packed in blocks by the entry's id. The blocks have no gaps.

import type { Sql } from '../../storage/sql';

/** A block fills one of SQLite's pages, so a new entry rewrites only that. */
const ENTRIES = 500;
const ENTRY_BYTES = 8;

export function blockOf(id: number): number {
  return Math.floor(id / ENTRIES);
}

/** `entries` follow all that are there, in order. */
export function writeSets(sql: Sql, entries: { id: number; where: number; what: number }[]): void {
  const first = sql.value<number>('SELECT max(number) FROM TermBlock') ?? 0;
  const count = blockOf(entries.at(-1)?.id ?? 0) - first + 1;
  const blockBytes = ENTRIES * ENTRY_BYTES;
  const bytes = Buffer.alloc(count * blockBytes);
  sql.value<Buffer>('SELECT sets FROM TermBlock WHERE number = ?', first)?.copy(bytes);
  for (const { id, where, what } of entries) {
    bytes.writeUInt32LE(what, bytes.writeUInt32LE(where, (id - first * ENTRIES) * ENTRY_BYTES));
  }
  for (let n = 0; n < count; n++) {
    sql.run(
      'INSERT OR REPLACE INTO TermBlock VALUES (?, ?)',
      first + n,
      bytes.subarray(n * blockBytes, (n + 1) * blockBytes),
    );
  }
}

/** Where and what, in turns, for each id from `first` to `last`. libsql runs on little-endian machines only. */
export function readSets(sql: Sql, first: number, last: number): Uint32Array {
  const joined = "SELECT CAST(group_concat(sets, '') AS BLOB) FROM TermBlock WHERE number BETWEEN ? AND ?";
  const { buffer, byteOffset } = sql.value<Buffer>(joined, blockOf(first), blockOf(last)) ?? Buffer.alloc(0);
  return new Uint32Array(buffer, byteOffset + (first % ENTRIES) * ENTRY_BYTES, 2 * (last - first + 1));
}
