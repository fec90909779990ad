import { UsageError } from '../usage-error';
import type { Database } from './database';

export type Mode = 'site' | 'demo';

/** The stored value, which is `first` if there was none. */
export async function settled(database: Database, key: string, first: string): Promise<string> {
  // Only read where it can be, so that a station also starts on a database that takes no write.
  const stored = await database.setting.findUnique({ where: { key } });
  return (stored ?? (await database.setting.upsert({ where: { key }, create: { key, value: first }, update: {} })))
    .value;
}

/** A real history never gets simulated alarms, nor a real site the demo's open logins. */
export async function claimFor(mode: Mode, database: Database, folder: string): Promise<void> {
  if ((await settled(database, 'mode', mode)) === mode) return;
  const owner = mode === 'site' ? 'the demo' : 'a real site';
  throw new UsageError(`${folder} holds the data of ${owner}. Choose another folder with --data.`);
}
