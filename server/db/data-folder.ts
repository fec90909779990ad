import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Mistake } from '../mistake';
import { configFor, OneConnection } from './adapter';
import { migrate } from './migrate';

/** Creates the folder and its database where needed, and returns the database's path. */
export async function prepareDataFolder(folder: string): Promise<string> {
  const file = resolve(folder, 'watchroom.db');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    await migrate(file);
  } catch (error) {
    if (error instanceof Mistake) throw error;
    throw new Mistake(`Cannot open ${file}: ${reasonOf(error)}. Check the folder, its rights and its free space.`);
  }
  return file;
}

/** Keeps a second station out of the folder. The lock is the operating system's, so it ends with the process. */
export async function lockDataFolder(folder: string): Promise<() => void> {
  const file = join(folder, 'station.lock');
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

/** Prisma puts the cause on its message's last line. */
export function reasonOf(error: unknown): string {
  const { message, cause } = error as { message?: string; cause?: { originalMessage?: string } };
  return (cause?.originalMessage ?? message ?? String(error)).trim().split('\n').at(-1) ?? '';
}
