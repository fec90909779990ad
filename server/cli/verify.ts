import { reasonOf } from '../storage/reason';
import { Sql } from '../storage/sql';
import { verifyChain, type Link } from '../journal/retention/verify';
import { findUnrecorded } from '../journal/unrecorded';
import { UsageError } from '../usage-error';
import { existingDatabase } from '../storage/site-data';

/** Changes nothing, so it also serves for a backup, and while a station runs. */
export async function verify({ data, head }: { data: string; head?: string }): Promise<void> {
  const noted = head === undefined ? undefined : linkOf(head);
  const sql = open(data);
  const { problem, checked, absent, ...found } = await verifyChain(sql, noted);
  for (const file of absent) console.log(`Not checked: the archive ${file} is not in the folder.`);
  if (problem) throw new UsageError(`${problem}\nEntries found in order before that: ${checked}.`);
  const verdict = absent.length > 0 ? 'The entries that are at hand are in order' : 'The chain is whole';
  console.log(`${verdict}. Entries checked: ${checked}.`);
  if (noted) console.log(`Entry ${noted.id} has the hash that was noted.`);
  if (checked > 0) console.log(`Note this head down elsewhere: ${found.head.id}:${found.head.hash}`);
  const { length } = findUnrecorded(sql).events;
  if (length > 0)
    throw new UsageError(
      `Open events that the history has no entry for: ${length}. The next start of the station adds them.`,
    );
}

function open(data: string): Sql {
  const file = existingDatabase(data);
  try {
    const sql = new Sql(file);
    if (sql.value("SELECT 1 FROM pragma_table_info('Entry') WHERE name = 'hash'")) return sql;
  } catch (error) {
    throw new UsageError(`Cannot open ${file}: ${reasonOf(error)}.`);
  }
  throw new UsageError(`${file} has no chain yet. The next start of the station seals it.`);
}

/** A printed hash may be in groups. */
function linkOf(text: string): Link {
  const [, id, hash] = /^([1-9]\d{0,14}):([\da-f]{64})$/.exec(text.replace(/\s/g, '').toLowerCase()) ?? [];
  if (!id || !hash) throw new UsageError("--head: Write an entry's number, a colon and the 64 digits of its hash.");
  return { id, hash };
}
