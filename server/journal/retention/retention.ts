// Moves old entries to files. The order makes it safe to be killed at any moment: the file is written, synced and read
// back; one transaction records it; only then are its entries deleted, a few at a time so that no alarm waits long.

import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import { PARTIAL } from '../../storage/names';
import type { Sql, Value } from '../../storage/sql';
import { append } from '../append';
import { blockOf } from '../derive/blocks';
import { tag } from '../derive/terms';
import { iso, rowsAfter, storedTime, type EntryRow } from '../entry-row';
import { idsIn, keptIds, timeOf } from '../read/ids';
import { stationEntry } from '../station-entry';
import { archivePath, readArchive, writeArchive } from './archive-file';
import { renameDurably, syncFile, syncFolder } from './files';

const ENTRIES_PER_FILE = 1_000_000;
const READ_AT_ONCE = 2000;
const DELETED_AT_ONCE = 200;
/** A waiting writer looks again after 1, 2, 5, 10, 15, 20 and 25 ms. */
const PAUSE_MS = 25;
const IN = 'IN (SELECT value FROM json_each(?))';

export function archivingJobs(sql: Sql): { archiveBefore(time: number): Promise<void> } {
  return { archiveBefore: (time) => archiveBefore(sql, time) };
}

/** The chain has no holes, so it stops at the first entry that is young enough, whatever the times of later ones. */
export async function archiveBefore(sql: Sql, time: number): Promise<void> {
  const firstYoung = idsIn(sql, { from: time, to: Infinity })[0]?.first ?? keptIds(sql).last + 1;
  // The last old entry stays, so that there is a board for `time` itself.
  const lastOld = firstYoung - 2;
  for (let { first } = keptIds(sql); first <= lastOld; { first } = keptIds(sql)) {
    await archive(sql, first, Math.min(lastOld, first + ENTRIES_PER_FILE - 1));
  }
  await purge(sql, keptIds(sql).first - 1);
}

async function archive(sql: Sql, first: number, last: number): Promise<void> {
  const file = `entries-${String(first).padStart(10, '0')}-${String(last).padStart(10, '0')}.jsonl.gz`;
  const path = archivePath(sql, file);
  let lastRow: EntryRow | undefined;
  let count = 0;
  function* chunks(): Generator<EntryRow[]> {
    for (;;) {
      const rows = rowsAfter(sql, lastRow?.id ?? first - 1, READ_AT_ONCE).filter(({ id }) => id <= last);
      if (rows.length === 0) return;
      [lastRow, count] = [rows.at(-1), count + rows.length];
      yield rows;
    }
  }
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  syncFolder(dirname(sql.file));
  try {
    await writeArchive(path + PARTIAL, chunks());
    syncFile(path + PARTIAL);
    for await (const row of readArchive(path + PARTIAL)) if (row.id >= first) count--;
    if (count !== 0) throw new Refusal(503, 'storage', text('history.archive-differs', { file }));
    renameDurably(path + PARTIAL, path);
  } finally {
    rmSync(path + PARTIAL, { force: true });
  }

  const archived = { id: String(last), at: iso(timeOf(sql, last)), hash: lastRow?.hash ?? '' };
  sql.write(() => {
    sql.run('INSERT INTO Archive VALUES (?, ?, ?, ?, ?)', last, first, Date.parse(archived.at), archived.hash, file);
    append(sql, [
      stationEntry('archived', text('history.archived', { first, last, file }), {
        details: { archived },
      }),
    ]);
  });
}

/** Deletes the entries up to `cut`, and whatever was derived from them that no later moment needs. */
async function purge(sql: Sql, cut: number): Promise<void> {
  if (cut === 0) return;
  const step = async (work: () => unknown): Promise<void> => {
    sql.write(work);
    await pause(PAUSE_MS);
  };
  /** `query` selects ids above its first parameter. It is a read, so it holds no writer up however long it takes. */
  async function sweep(query: string, bound: Value, remove: (ids: string) => unknown): Promise<void> {
    for (let after: Value = -1; ;) {
      const rows: { id: Value }[] = sql.rows(`${query} ORDER BY 1 LIMIT ${DELETED_AT_ONCE}`, after, bound);
      const ids = rows.map(({ id }) => id);
      if (ids.length === 0) return;
      await step(() => remove(JSON.stringify(ids)));
      after = ids.at(-1) ?? null;
    }
  }
  const deleteFrom =
    (table: string, column = 'id') =>
    (ids: string) =>
      sql.run(`DELETE FROM ${table} WHERE ${column} ${IN}`, ids);

  await sweep('SELECT id FROM Entry WHERE id > ? AND id <= ?', cut, deleteFrom('Entry'));
  await sweep(
    'SELECT number AS id FROM TermBlock WHERE number > ? AND number < ?',
    blockOf(cut + 1),
    deleteFrom('TermBlock', 'number'),
  );
  await sweep('SELECT id FROM TermSet WHERE id > ? AND lastId <= ?', cut, (ids) => {
    // A new entry may have taken a set up again since it was picked.
    const unused = `FROM TermSet WHERE id ${IN} AND lastId <= ?`;
    sql.run(`INSERT INTO TermSearch (TermSearch, rowid, terms) SELECT 'delete', id, terms ${unused}`, ids, cut);
    sql.run(`DELETE ${unused}`, ids, cut);
  });
  await sweep(
    `SELECT id FROM Incident WHERE id > ?1 AND id <= ?2
      AND NOT EXISTS (SELECT 1 FROM IncidentEntry WHERE incident = Incident.id AND entry > ?2)
      AND NOT EXISTS (SELECT 1 FROM Span WHERE incident = Incident.id AND (closedId IS NULL OR closedId > ?2))`,
    cut,
    (ids) => [deleteFrom('IncidentEntry', 'incident')(ids), deleteFrom('Incident')(ids)],
  );
  await sweep(
    `SELECT id FROM Span WHERE id > ?1 AND id <= ?2 AND closedId <= ?2
      AND NOT EXISTS (SELECT 1 FROM Incident WHERE Incident.id = incident)`,
    cut,
    deleteFrom('Span'),
  );
  const lastAt = sql.value<number>('SELECT lastAt FROM Archive WHERE lastId = ?', cut) ?? 0;
  await sweep(
    "SELECT id FROM Command WHERE id > ? AND at <= ? AND status <> 'pending'",
    storedTime(lastAt),
    deleteFrom('Command'),
  );
  await sweep('SELECT id FROM Run WHERE id > ? AND id < (SELECT max(id) FROM Run WHERE id <= ?)', cut, (ids) => [
    deleteFrom('PanelStatus', 'run')(ids),
    deleteFrom('Run')(ids),
  ]);
  await step(() => sql.run('DELETE FROM ClockStep WHERE id <= ?', cut));
  for (const { name } of sql.rows<{ name: string }>('SELECT name FROM HistoryUser')) {
    const unused = 'NOT EXISTS (SELECT 1 FROM TermSearch WHERE TermSearch MATCH ?)';
    sql.run(`DELETE FROM HistoryUser WHERE name = ? AND ${unused}`, name, `"${tag('user', name)}"`);
  }
}
