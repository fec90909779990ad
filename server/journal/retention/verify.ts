// Follows the chain through the archives that are at hand, and then through the database.

import { existsSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import type { ChainHead, EntryDetails } from '@/lib/model/entry';
import { reasonOf } from '../../storage/reason';
import type { Sql } from '../../storage/sql';
import { highestIdEver, lastSealedId } from '../append';
import { FIRST_HASH, hashOf, rowsAfter, type EntryRow } from '../entry-row';
import { archivePath, readArchive, type Archive } from './archive-file';

const READ_AT_ONCE = 2000;

export type Link = Pick<ChainHead, 'id' | 'hash'>;

export interface Finding {
  /** The first thing that is wrong, as a sentence. */
  problem: string | null;
  checked: number;
  /** The last entry that was found in order. */
  head: Link;
  /** Archives that are not in the folder, and so were not checked. */
  absent: string[];
}

class Broken extends Error {}

/** `noted` is a head from some earlier day, which the chain must still hold. */
export async function verifyChain(sql: Sql, noted?: Link): Promise<Finding> {
  const walk = new Walk(noted);
  let problem: string | null = null;
  try {
    await follow(sql, walk);
  } catch (error) {
    problem =
      error instanceof Broken ? error.message : `What follows entry ${walk.id} cannot be read: ${reasonOf(error)}.`;
  }
  return { problem, checked: walk.checked, head: { id: String(walk.id), hash: walk.hash }, absent: walk.absent };
}

/** The station may be writing and archiving meanwhile, so each step looks afresh at where the next entry is. */
async function follow(sql: Sql, walk: Walk): Promise<void> {
  let lastArchive: Archive | undefined;
  for (; ; await breathe()) {
    const { archive, rows, sealed, end } = sql.read(() => ({
      archive: sql.row<Archive>('SELECT * FROM Archive WHERE lastId > ? ORDER BY lastId LIMIT 1', walk.id),
      rows: rowsAfter(sql, walk.id, READ_AT_ONCE),
      sealed: lastSealedId(sql),
      end: Math.max(highestIdEver(sql), lastSealedId(sql)),
    }));
    if (archive) {
      await followArchive(archivePath(sql, archive.file), archive, walk);
      lastArchive = archive;
      continue;
    }
    for (const row of rows) {
      if (row.id > sealed && row.hash !== null) throw added(row.id);
      walk.take(row);
    }
    if (rows.length === READ_AT_ONCE) continue;
    if (walk.id < end) throw removed(walk.id + 1, end);
    break;
  }
  // Anyone could add a row to the table of archives. Only the entry that retention wrote is part of the chain.
  if (lastArchive && !walk.archived.has(`${lastArchive.lastId} ${lastArchive.hash}`)) {
    throw new Broken(
      `Entries ${lastArchive.firstId} to ${lastArchive.lastId} were removed, and no entry records an archive of them.`,
    );
  }
  if (walk.noted) {
    const { id } = walk.noted;
    if (Number(id) > walk.id) throw removed(walk.id + 1, Number(id));
    throw new Broken(`Entry ${id} is in an archive that is not in the folder. Put it back to check this head.`);
  }
}

async function followArchive(path: string, archive: Archive, walk: Walk): Promise<void> {
  if (archive.firstId > walk.id + 1) throw removed(walk.id + 1, archive.firstId - 1);
  if (!existsSync(path)) {
    walk.absent.push(archive.file);
    return walk.reach(archive.lastId, archive.hash);
  }
  let before = archive.firstId - 1;
  for await (const row of readArchive(path)) {
    if (!(row.id > before && row.id <= archive.lastId)) throw added(row.id);
    before = row.id;
    // The first ones were checked in the database, if they were archived during this walk.
    if (row.id > walk.id) walk.take(row);
  }
  if (walk.id < archive.lastId) throw removed(walk.id + 1, archive.lastId);
}

class Walk {
  id = 0;
  hash = FIRST_HASH;
  checked = 0;
  readonly absent: string[] = [];
  /** The ends of archives, as entries record them. */
  readonly archived = new Set<string>();

  /** `noted` goes once it has been met. */
  constructor(public noted: Link | undefined) {}

  take(row: EntryRow): void {
    if (row.id > this.id + 1) throw removed(this.id + 1, row.id - 1);
    if (row.hash === null) throw new Broken(`Entry ${row.id} has no hash.`);
    if (row.hash !== hashOf(this.hash, row)) throw new Broken(`Entry ${row.id} was changed.`);
    this.reach(row.id, row.hash);
    this.checked++;
    if (row.kind !== 'station' || row.state !== 'archived') return;
    const { archived } = JSON.parse(row.details ?? '{}') as EntryDetails;
    this.archived.add(`${archived?.id} ${archived?.hash}`);
  }

  reach(id: number, hash: string): void {
    if (Number(this.noted?.id) === id) {
      if (this.noted?.hash !== hash) {
        throw new Broken(
          `Entry ${id} does not have the hash that was noted. It, or an entry before it, was rewritten.`,
        );
      }
      this.noted = undefined;
    }
    [this.id, this.hash] = [id, hash];
  }
}

function added(id: number): Broken {
  return new Broken(`An entry with the number ${id} was added by something other than Watchroom.`);
}

function removed(first: number, last: number): Broken {
  return new Broken(first === last ? `Entry ${first} was removed.` : `Entries ${first} to ${last} were removed.`);
}
