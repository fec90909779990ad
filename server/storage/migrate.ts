import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { UsageError } from '../usage-error';
import { OneConnection } from './adapter';
import { Sql } from './sql';

const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

/** Brings a database up to date, or creates it. Each migration is applied whole or not at all. With `count` it stops after that many. */
export async function migrate(file: string, folder: URL = MIGRATIONS, count = Infinity): Promise<void> {
  const known = migrationsIn(folder);
  const connection = await new OneConnection(file).connect();
  const column = async (sql: string): Promise<unknown[]> =>
    (await connection.queryRaw({ sql, args: [], argTypes: [] })).rows.map(([value]) => value);
  const applied = (): Promise<unknown[]> => column('SELECT name FROM _migrations');
  try {
    // With foreign keys on, a migration that rebuilds a table would delete its children's rows.
    await connection.executeScript(
      'PRAGMA foreign_keys=OFF; CREATE TABLE IF NOT EXISTS _migrations (name TEXT PRIMARY KEY, at TEXT NOT NULL);',
    );
    const done = await applied();
    if (done.some((name) => !known.includes(String(name)))) {
      throw new UsageError(`${file} was written by a newer Watchroom. Run that version, or restore a backup.`);
    }
    for (const name of known.slice(0, count).filter((each) => !done.includes(each))) {
      const sql = readFileSync(new URL(`${name}/migration.sql`, folder), 'utf8');
      try {
        await connection.executeScript(
          `BEGIN IMMEDIATE; INSERT INTO _migrations VALUES ('${name}', datetime('now')); ${sql}\nCOMMIT;`,
        );
      } catch (error) {
        await connection.executeScript('ROLLBACK;').catch(() => undefined);
        // Another process may have been quicker.
        if (!(await applied()).includes(name)) throw error;
      }
    }
  } finally {
    await connection.dispose();
  }
}

/** Whether an older Watchroom was the last to migrate the database. */
export function isOutdated(file: string): boolean {
  if (!existsSync(file)) return false;
  const sql = new Sql(file);
  try {
    const wasServed =
      sql.value("SELECT 1 FROM sqlite_master WHERE name = 'Setting'") &&
      sql.value("SELECT 1 FROM Setting WHERE key = 'mode'");
    return (
      !!wasServed && (sql.value<number>('SELECT count(*) FROM _migrations') ?? 0) < migrationsIn(MIGRATIONS).length
    );
  } finally {
    sql.close();
  }
}

function migrationsIn(folder: URL): string[] {
  return readdirSync(folder)
    .filter((name) => /^\d{4}_\w+$/.test(name))
    .sort();
}
