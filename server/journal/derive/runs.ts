// When the station was running, and each panel's status meanwhile.

import type { EntryDetails } from '@/lib/model/entry';
import type { Sql } from '../../storage/sql';
import type { IndexedEntry } from './indexed-entry';

export interface Run {
  /** Of the entry of its start. */
  id: number;
  startedAt: number;
  /** Its last sign of life, which is its end once it has one. */
  aliveAt: number;
  /** The entry that told of its end. After a crash, that comes with the next start. */
  endedId: number | null;
  clean: 0 | 1;
  details: EntryDetails;
}

const CURRENT = 'id = (SELECT max(id) FROM Run) AND endedId IS NULL';

/** `clause` follows `FROM Run`. */
export function runsWhere(sql: Sql, clause: string, ...values: number[]): Run[] {
  return sql
    .rows<Omit<Run, 'details'> & { details: string | null }>(`SELECT * FROM Run ${clause}`, ...values)
    .map((row) => ({ ...row, details: JSON.parse(row.details ?? '{}') as EntryDetails }));
}

export function lastRun(sql: Sql): Run | undefined {
  return runsWhere(sql, 'ORDER BY id DESC LIMIT 1')[0];
}

/** The run in which, or after which, the entry `id` was written. */
export function runOf(sql: Sql, id: number): Run | undefined {
  return runsWhere(sql, 'WHERE id <= ? ORDER BY id DESC LIMIT 1', id)[0];
}

/** A panel that the site file does not list is called <link>-<number>. */
export function linkOf(run: Run | undefined, panel: string): string {
  return run?.details.panels?.find(({ id }) => id === panel)?.link ?? panel.replace(/-\d+$/, '');
}

/** A quiet site writes no entry for days, so the station also calls this each minute. */
export function markAlive(sql: Sql, at: number): void {
  sql.run(`UPDATE Run SET aliveAt = ? WHERE ${CURRENT}`, at);
}

export function followRuns(sql: Sql, entries: IndexedEntry[]): void {
  entries.forEach((entry, n) => {
    const { id, at, kind, state, panel, name } = entry;
    if (kind === 'station') return followStation(sql, entry);
    if (kind === 'status') {
      const insert = `INSERT INTO PanelStatus SELECT id, ?, ?, ?, ?, ? FROM Run WHERE ${CURRENT}`;
      sql.run(insert, panel ?? '', id, at, state ?? 'offline', name ?? panel ?? '');
    }
    // The command line writes station entries too, so those are no sign of life. Of the others, the last in a row will do.
    if ((entries[n + 1]?.kind ?? 'station') === 'station') markAlive(sql, at);
  });
}

function followStation(sql: Sql, { id, at, state, details }: IndexedEntry): void {
  if (state === 'stopped') sql.run(`UPDATE Run SET endedId = ?, aliveAt = ?, clean = 1 WHERE ${CURRENT}`, id, at);
  if (state === 'gap') resume(sql, id, at, Date.parse(details?.aliveAt ?? ''));
  if (state === 'site-changed' && details) resume(sql, id, at, at, details);
  if (state === 'started' || state === 'unclean-stop' || state === 'restored') {
    sql.run(`UPDATE Run SET endedId = ? WHERE ${CURRENT}`, id);
  }
  if (state === 'started') {
    const insert = 'INSERT INTO Run (id, startedAt, aliveAt, details) VALUES (?1, ?2, ?2, ?3)';
    sql.run(insert, id, at, details && JSON.stringify(details));
  }
}

/** After a gap, or with another site file, the station goes on as it was, in a run of its own. */
function resume(sql: Sql, id: number, at: number, aliveAt: number, details?: EntryDetails): void {
  const before = sql.value<number>(`SELECT id FROM Run WHERE ${CURRENT}`);
  if (before === undefined) return;
  sql.run('UPDATE Run SET endedId = ?, aliveAt = ? WHERE id = ?', id, aliveAt, before);
  const insert =
    'INSERT INTO Run (id, startedAt, aliveAt, details) SELECT ?1, ?2, ?2, coalesce(?4, details) FROM Run WHERE id = ?3';
  sql.run(insert, id, at, before, details ? JSON.stringify(details) : null);
  sql.run(
    `INSERT INTO PanelStatus SELECT ?1, panel, ?1, ?2, status, name
      FROM (SELECT panel, status, name, max(id) FROM PanelStatus WHERE run = ?3 GROUP BY panel) WHERE status <> 'offline'`,
    ...[id, at, before],
  );
}
