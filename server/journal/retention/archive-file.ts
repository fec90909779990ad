// An archive is a gzipped file with one stored row, hash and all, as JSON on each line.

import { createReadStream, createWriteStream } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline as pipe } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { ARCHIVE_FOLDER } from '../../storage/names';
import type { Sql } from '../../storage/sql';
import type { EntryRow } from '../entry-row';

/** A row of the table Archive. */
export interface Archive {
  firstId: number;
  lastId: number;
  hash: string;
  file: string;
}

export function archivePath(sql: Sql, file: string): string {
  return join(dirname(sql.file), ARCHIVE_FOLDER, file);
}

export async function writeArchive(path: string, chunks: Iterable<EntryRow[]>): Promise<void> {
  function* texts(): Generator<string> {
    for (const rows of chunks) yield rows.map((row) => `${JSON.stringify(row)}\n`).join('');
  }
  await pipeline(texts, createGzip(), createWriteStream(path, { mode: 0o600 }));
}

/** Throws if the file is damaged. */
export async function* readArchive(path: string): AsyncGenerator<EntryRow> {
  // An error at either end also ends the loop below.
  const texts = pipe(createReadStream(path), createGunzip(), () => undefined).setEncoding('utf8');
  let rest = '';
  for await (const text of texts) {
    const lines = (rest + String(text)).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line) as EntryRow;
  }
}
