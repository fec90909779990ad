// A backup is a folder: a copy of the data folder, with a list of its files' checksums. Neither direction ever writes
// over a file, and neither leaves a half that could pass for the whole.

import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, createReadStream, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { DATABASE_FILE, LOCK_FILE, PARTIAL, PLAN_FOLDER } from '../../storage/names';
import { reasonOf } from '../../storage/reason';
import { Sql } from '../../storage/sql';
import { UsageError } from '../../usage-error';
import { renameDurably, syncFile, syncFolder } from './files';

const MANIFEST_FILE = 'backup.json';
/** The database is copied through SQLite, and the rest of these mean something only to a running process. */
const NOT_COPIED = [LOCK_FILE, MANIFEST_FILE, ...['', '-wal', '-shm', '-journal'].map((end) => DATABASE_FILE + end)];

const manifestSchema = z.object({
  at: z.iso.datetime(),
  /** SHA-256 by path, with slashes. */
  files: z.record(z.string(), z.string()).refine((files) => DATABASE_FILE in files),
});
export type Manifest = z.infer<typeof manifestSchema>;

/** Safe while a station runs on `data`, and does not hold that station up. */
export async function backUp(data: string, target: string): Promise<Manifest> {
  if (isInside(target, data)) throw new UsageError(`${target} is inside the data folder. Choose a place outside it.`);
  if (existsSync(target)) throw new UsageError(`${target} exists already. Name a new folder for each backup.`);
  const manifest: Manifest = { at: new Date().toISOString(), files: {} };
  await staged(resolve(target) + PARTIAL, `Cannot back up to ${target}`, async (stage) => {
    // A file is written before the row that names it, so the files are copied after the database. The plans' pictures
    // are copied before it too, since one that is replaced meanwhile is deleted.
    const copy = (path: string): boolean => copyUnlessGone(join(data, path), join(stage, path));
    const pictures = new Set(filesIn(data).filter((path) => path.startsWith(`${PLAN_FOLDER}/`) && copy(path)));
    const sql = new Sql(join(data, DATABASE_FILE));
    sql.run('VACUUM INTO ?', join(stage, DATABASE_FILE));
    sql.close();
    chmodSync(join(stage, DATABASE_FILE), 0o600);
    syncFile(join(stage, DATABASE_FILE));
    const copied = filesIn(data).filter((path) => !pictures.has(path) && copy(path));
    for (const path of [DATABASE_FILE, ...pictures, ...copied])
      manifest.files[path] = await checksumOf(join(stage, path));
    writeFileSync(join(stage, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);
    syncFile(join(stage, MANIFEST_FILE));
    syncFolder(stage);
    renameDurably(stage, resolve(target));
  });
  return manifest;
}

export async function restoreInto(data: string, source: string): Promise<Manifest> {
  const manifest = manifestOf(source);
  // A disk that is mounted as the data folder has lost+found.
  if (existsSync(data) && (!statSync(data).isDirectory() || readdirSync(data).some((name) => name !== 'lost+found'))) {
    throw new UsageError(
      `${data} is not empty, and a restore never overwrites. Stop the station and move that folder aside, or choose another --data.`,
    );
  }
  await staged(resolve(data, `restore${PARTIAL}`), `Cannot restore to ${data}`, async (stage) => {
    for (const [path, checksum] of Object.entries(manifest.files)) {
      const [from, to] = [join(source, path), join(stage, path)];
      if (!isInside(to, stage) || !copyUnlessGone(from, to) || (await checksumOf(to)) !== checksum) {
        throw new UsageError(`The backup is damaged: ${path} is missing or has changed. Nothing was restored.`);
      }
    }
    if (readdirSync(data).includes(DATABASE_FILE))
      throw new UsageError(`A station was started on ${data} meanwhile. Nothing was restored.`);
    // The database comes last, since a folder that has it looks whole.
    for (const name of readdirSync(stage)) if (name !== DATABASE_FILE) renameSync(join(stage, name), join(data, name));
    renameDurably(join(stage, DATABASE_FILE), join(data, DATABASE_FILE));
  });
  return manifest;
}

/** Lends `work` a new folder, and removes what is left of it. */
async function staged(stage: string, failure: string, work: (stage: string) => Promise<void>): Promise<void> {
  if (existsSync(stage)) throw new UsageError(`${stage} is in the way. If nothing is writing to it now, remove it.`);
  try {
    mkdirSync(dirname(stage), { recursive: true, mode: 0o700 });
    mkdirSync(stage, { mode: 0o700 });
    await work(stage).finally(() => rmSync(stage, { recursive: true, force: true }));
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`${failure}: ${reasonOf(error)}.`);
  }
}

function manifestOf(source: string): Manifest {
  try {
    return manifestSchema.parse(JSON.parse(readFileSync(join(source, MANIFEST_FILE), 'utf8')));
  } catch {
    throw new UsageError(`${source} is not a whole backup: its ${MANIFEST_FILE} is missing or cannot be read.`);
  }
}

/** Links are followed, so archives that are kept on another disk come along. */
function filesIn(root: string, prefix = ''): string[] {
  return readdirSync(join(root, prefix)).flatMap((name) => {
    const path = prefix + name;
    if (NOT_COPIED.includes(path) || path === 'lost+found' || name.endsWith(PARTIAL)) return [];
    const found = statSync(join(root, path), { throwIfNoEntry: false });
    return found?.isDirectory() ? filesIn(root, `${path}/`) : found?.isFile() ? [path] : [];
  });
}

/** A running station may delete a file between the listing and the copy. */
function copyUnlessGone(from: string, to: string): boolean {
  mkdirSync(dirname(to), { recursive: true, mode: 0o700 });
  try {
    copyFileSync(from, to);
  } catch (error) {
    if (existsSync(from)) throw error;
    return false;
  }
  chmodSync(to, 0o600);
  syncFile(to);
  syncFolder(dirname(to));
  return true;
}

async function checksumOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path, { highWaterMark: 2 ** 20 }), hash);
  return hash.digest('hex');
}

function isInside(path: string, folder: string): boolean {
  const within = relative(folder, path);
  return within.split(sep)[0] !== '..' && !isAbsolute(within);
}
