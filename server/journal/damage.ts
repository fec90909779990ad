// A station must start even if its database is damaged. The damaged one is kept, and what can be read of the people and
// the site is carried over, so that the consoles stay signed in and the alarms keep their names.

import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { text } from '@/lib/words/text';
import { append } from './append';
import { stationEntry } from './station-entry';
import { migrate } from '../storage/migrate';
import { DAMAGED_FOLDER } from '../storage/names';
import { reasonOf } from '../storage/reason';
import { Sql } from '../storage/sql';

const SIGNS = /malformed|not a database|corrupt|unsupported file format/i;
/** All but the history. A table comes after those that it refers to. */
const CARRIED = [
  'Setting',
  'User',
  'Account',
  'Session',
  'ApiToken',
  'ListedPoint',
  'DriverMemory',
  'FeatureRecord',
  'OpenEvent',
  'Plan',
  'Mark',
  'Procedure',
  'WalkTest',
  'WalkedPoint',
  'TestedPoint',
];
/** Tables that a later migration has replaced. */
const FORMER = ['Fact'];
const PAGE = 500;

export function isDamage(error: unknown): boolean {
  return SIGNS.test(reasonOf(error));
}

/**
 * Throws if what a running station needs is damaged. Checking all of a large history would take minutes, so this reads
 * the small tables, and tries the history's end with an entry that it takes back.
 */
export function checkForDamage(sql: Sql): void {
  const undo = new Error('undo');
  try {
    for (const table of [...CARRIED, 'Command'])
      sql.value(`SELECT count(*) FROM (SELECT * FROM "${table}" NOT INDEXED LIMIT 500000)`);
    sql.write(() => {
      append(sql, [stationEntry('started', text('history.started'), { details: {} })]);
      throw undo;
    });
  } catch (error) {
    // A full or locked disk is the journal's to bear.
    if (error !== undo && isDamage(error)) throw error;
  }
}

/** Returns the database's new path. Its log goes first, since a new database must never meet it. */
export function setAside(file: string): string {
  const folder = join(dirname(file), DAMAGED_FOLDER, new Date().toISOString().replaceAll(':', ''));
  mkdirSync(folder, { recursive: true });
  for (const end of ['-wal', '-shm', ''])
    if (existsSync(file + end)) renameSync(file + end, join(folder, basename(file) + end));
  return join(folder, basename(file));
}

/**
 * Creates `file` with the tables that `damaged` has, and fills it. The damage may have stopped an upgrade, and then the
 * remaining migrations have yet to move these rows to where they belong now.
 */
export async function carryOver(damaged: string, file: string): Promise<void> {
  await migrate(file, undefined, migrationsOf(damaged));
  const fresh = new Sql(file);
  copyRows(damaged, fresh);
  fresh.close();
}

/** How many were applied. Undefined if that cannot be read. */
function migrationsOf(damaged: string): number | undefined {
  let old: Sql | undefined;
  try {
    old = new Sql(damaged);
    return old.value<number>('SELECT count(*) FROM _migrations');
  } catch {
    return undefined;
  } finally {
    old?.close();
  }
}

/** Row by row, up to the first damage in each table. */
function copyRows(damaged: string, fresh: Sql): void {
  let old: Sql | undefined;
  for (const table of [...CARRIED, ...FORMER]) {
    try {
      old ??= new Sql(damaged);
      for (let last = 0, count = PAGE; count === PAGE;) {
        const rows = old.rows<Record<string, string | number | null>>(
          `SELECT rowid AS _row, * FROM "${table}" WHERE rowid > ? LIMIT ${PAGE}`,
          last,
        );
        count = rows.length;
        fresh.write(() => {
          for (const { _row, ...row } of rows) {
            const names = Object.keys(row).map((name) => `"${name}"`);
            fresh.run(
              `INSERT OR IGNORE INTO "${table}" (${names.join()}) VALUES (${names.map(() => '?').join()})`,
              ...Object.values(row),
            );
            last = Number(_row);
          }
        });
      }
    } catch {
      // What cannot be read is in the last backup.
    }
  }
  old?.close();
}
