import { mkdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { sealOldEntries } from './append';
import { UsageError } from '../usage-error';
import { configFor, OneConnection } from '../storage/adapter';
import { carryOver, checkForDamage, isDamage, setAside } from './damage';
import { isOutdated, migrate } from '../storage/migrate';
import { DATABASE_FILE, LOCK_FILE } from '../storage/names';
import { reasonOf } from '../storage/reason';
import { Sql } from '../storage/sql';

type OnSealing = (id: number, lastId: number) => void;

/** Creates the folder and its database where needed, and returns the database's path. */
export function prepareDataFolder(folder: string): Promise<string> {
  return explained(folder, async (file) => {
    // A migration would take its tables from under an older station.
    if (isOutdated(file)) (await lockDataFolder(folder, 'An older Watchroom', 'Restart it on this version first'))();
    return prepare(file, () => undefined);
  });
}

/** For a station, which takes the folder for itself, and sets a damaged database aside. */
export function takeDataFolder(
  folder: string,
  onSealing: OnSealing,
): Promise<{ file: string; unlock(): void; setAsideTo?: string }> {
  return explained(folder, async (file) => {
    const unlock = await lockDataFolder(folder, 'Another Watchroom', 'Stop it, or choose another --data');
    try {
      await prepare(file, (sql) => checkForDamage(sql), onSealing);
      return { file, unlock };
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
    const damaged = setAside(file);
    await carryOver(damaged, file);
    await prepare(file, () => undefined);
    return { file, unlock, setAsideTo: relative(folder, damaged) };
  });
}

async function prepare(file: string, then: (sql: Sql) => void, onSealing?: OnSealing): Promise<string> {
  await migrate(file);
  const sql = new Sql(file);
  try {
    sealOldEntries(sql, onSealing);
    then(sql);
  } finally {
    sql.close();
  }
  return file;
}

async function explained<T>(folder: string, work: (file: string) => Promise<T>): Promise<T> {
  const file = resolve(folder, DATABASE_FILE);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return await work(file);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`Cannot open ${file}: ${reasonOf(error)}. Check the folder, its rights and its free space.`);
  }
}

/** Keeps a second station out of the folder. The lock is the operating system's, so it ends with the process. */
async function lockDataFolder(folder: string, holder: string, mend: string): Promise<() => void> {
  const file = join(folder, LOCK_FILE);
  const lock = new OneConnection(file).createClient(configFor(file));
  try {
    await lock.execute('PRAGMA journal_mode=OFF');
    await lock.execute('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (!reasonOf(error).includes('locked')) throw error;
    throw new UsageError(`${holder} is running on ${folder}. ${mend}.`);
  }
  return () => lock.close();
}
