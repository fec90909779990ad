// Which folder holds a site's data, so that no command works on a database that no station uses.

import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { DATABASE_FILE } from './names';
import { Sql } from './sql';
import { UsageError } from '../usage-error';

/** For a command without --data: `usual`, unless the site has only ever run next to it. */
export function defaultFolder(usual: string): string {
  return servedInstead(usual) ?? usual;
}

/** For a command that needs a site's data. Returns the database's path. */
export function existingDatabase(folder: string): string {
  const file = resolve(folder, DATABASE_FILE);
  const other = servedInstead(folder);
  if (other) throw new UsageError(`${folder} holds no site's data, but ${other} does. Use --data ${other}.`);
  if (existsSync(file)) return file;
  throw new UsageError(
    `There is no ${DATABASE_FILE} in ${folder}, so no site's data. Check --data, or run watchroom serve first.`,
  );
}

/** For a command that also works before the first `serve`. Standard output is left to its secret. */
export function warnIfUnused(folder: string): void {
  if (wasServed(folder)) return;
  const other = servedInstead(folder);
  const hint = other ? `The site's data is in ${other}.` : 'If that is unexpected, check --data.';
  console.error(`No station has run on ${folder} yet, and this holds only for one that does. ${hint}`);
}

/** For `serve`, which may well be meant to begin a second site. */
export function warnIfServedElsewhere(folder: string): void {
  const other = servedInstead(folder);
  if (other)
    console.error(`This begins a new site in ${folder}. For the one that has run before, use --data ${other}.`);
}

/** `data` and `data/site` are easily taken for each other. */
function servedInstead(folder: string): string | undefined {
  const other = basename(folder) === 'site' ? dirname(folder) : join(folder, 'site');
  return wasServed(other) && !wasServed(folder) ? other : undefined;
}

/** A station claims its folder at its first start. */
function wasServed(folder: string): boolean {
  const file = resolve(folder, DATABASE_FILE);
  if (!existsSync(file)) return false;
  let sql: Sql | undefined;
  try {
    sql = new Sql(file);
    return sql.value("SELECT 1 FROM Setting WHERE key = 'mode'") !== undefined;
  } catch {
    // A database that cannot be read may well be the site's, and the command that opens it says what is wrong.
    return true;
  } finally {
    sql?.close();
  }
}
