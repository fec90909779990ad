import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { sealOldEntries } from '../journal/append';
import { Mistake } from '../mistake';
import { configFor, OneConnection } from './adapter';
import { migrate } from './migrate';
import { DATABASE_FILE, LOCK_FILE } from './names';
import { reasonOf } from './reason';
import { Sql } from './sql';

/** Creates the folder and its database where needed, and returns the database's path. */
export async function prepareDataFolder(
  folder: string,
  onSealing?: (id: number, lastId: number) => void,
): Promise<string> {
  const file = resolve(folder, DATABASE_FILE);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    await migrate(file);
    const sql = new Sql(file);
    sealOldEntries(sql, onSealing);
    sql.close();
  } catch (error) {
    if (error instanceof Mistake) throw error;
    throw new Mistake(`Cannot open ${file}: ${reasonOf(error)}. Check the folder, its rights and its free space.`);
  }
  return file;
}

/** For a command that must not create one. */
export function existingDatabase(folder: string): string {
  const file = resolve(folder, DATABASE_FILE);
  if (!existsSync(file)) throw new Mistake(`There is no ${DATABASE_FILE} in ${folder}. Check --data.`);
  return file;
}

/** Keeps a second station out of the folder. The lock is the operating system's, so it ends with the process. */
export async function lockDataFolder(folder: string): Promise<() => void> {
  const file = join(folder, LOCK_FILE);
  const lock = new OneConnection(file).createClient(configFor(file));
  try {
    await lock.execute('PRAGMA journal_mode=OFF');
    await lock.execute('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (!reasonOf(error).includes('locked')) throw error;
    throw new Mistake(`Another Watchroom is running on ${folder}. Stop it, or choose another --data.`);
  }
  return () => lock.close();
}
