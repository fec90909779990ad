// One export, in its own thread. It makes a piece only when asked, so memory stays flat however slow the download is.

import type { ExportQuery } from '@/lib/api/history';
import type { Language } from '@/lib/model/language';
import { text } from '@/lib/words/text';
import { wordsIn } from '@/lib/words/words';
import type { Sql } from '../../storage/sql';
import { Refusal } from '../../refusal';
import { keptIds, within, type IdRange } from '../read/ids';
import { pageOf, selectionOf, type Selection } from '../read/search';
import { offsetsIn } from '../read/site-time';
import { csvWriter, usualSeparator } from './csv';
import { tableOf, type FileWriter, type Table } from './table';
import { XlsxWriter } from './xlsx';

const ROWS_PER_PIECE = 1000;

export interface ExportRequest extends ExportQuery {
  language: Language;
  panelNames: Record<string, string>;
}

export interface Piece {
  bytes: Uint8Array;
  rows: number;
  fraction: number;
  isLast: boolean;
}

export interface Exporting {
  /** Refuses a bad filter, and returns the file's name. Entries that come later are no part of the export. */
  begin(request: ExportRequest): string;
  next(): Piece | undefined;
}

export function exportingJobs(sql: Sql, timeZone: string): Exporting {
  let pieces: Generator<Piece, undefined> | undefined;
  return {
    begin(request) {
      const { format, language, separator } = request;
      const table = tableOf(wordsIn(language), timeZone, request.panelNames);
      const writer = format === 'xlsx' ? new XlsxWriter(table) : csvWriter(table, usualSeparator(language, separator));
      pieces = piecesOf(
        sql,
        sql.read(() => selectionOf(sql, request, timeZone)),
        table,
        writer,
      );
      const now = new Date(Date.now() + offsetsIn(timeZone)(Date.now()).ms).toISOString();
      return `watchroom-${now.slice(0, 10)}-${now.slice(11, 19).replaceAll(':', '')}.${format}`;
    },
    next: () => pieces?.next().value,
  };
}

function* piecesOf(sql: Sql, selection: Selection, table: Table, writer: FileWriter): Generator<Piece, undefined> {
  const { ranges } = selection;
  let rows = 0;
  for (let cursor = Infinity; cursor > 0;) {
    // A read for each piece: one that lasted for the whole download would keep SQLite from trimming its log.
    const { entries, next } = sql.read(() => {
      if (keptIds(sql).first > (ranges[0]?.first ?? Infinity)) {
        throw new Refusal(409, 'archived', text('history.archived-meanwhile'));
      }
      return pageOf(sql, selection, { order: 'newest', limit: ROWS_PER_PIECE, cursor });
    });
    cursor = Number(next ?? 0);
    rows += entries.length;
    const fraction = sizeOf(within(ranges, cursor, Infinity)) / Math.max(1, sizeOf(ranges));
    yield { bytes: writer.add(entries.map((entry) => table.cellsOf(entry))), rows, fraction, isLast: false };
  }
  yield { bytes: writer.end(), rows, fraction: 1, isLast: true };
}

function sizeOf(ranges: IdRange[]): number {
  return ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0);
}
