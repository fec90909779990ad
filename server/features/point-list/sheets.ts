// From a file as somebody saved it to rows of text.

import { CsvError, parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import readXlsx from 'read-excel-file/universal';
import { POINT_LIST_LIMITS } from '@/lib/model/point-list';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import { headingsIn, HEADING_ROWS } from './headings';

/** Well above the 80 MB that the largest list unpacks to. */
const UNPACKED_LIMIT_MB = 300;
const SEPARATORS = [';', '\t', ',', '|'];

export interface Sheet {
  /** Only in a workbook. */
  name?: string;
  /** Numbered as a spreadsheet shows them. A cell that it took for a date is a Date. */
  rows: (string | Date)[][];
}

export function refuse(problem: Text): never {
  throw new Refusal(400, 'bad-point-list', problem);
}

export async function sheetsOf(bytes: Buffer): Promise<Sheet[]> {
  const { mb } = POINT_LIST_LIMITS;
  if (bytes.length > mb * 2 ** 20) throw new Refusal(413, 'too-large', text('web.file-too-large', { n: mb }));
  const start = bytes.toString('hex', 0, 4);
  if (start === 'd0cf11e0') refuse(text('list.old-excel'));
  return start === '504b0304' ? workbook(bytes) : [{ rows: csvRows(textOf(bytes)) }];
}

async function workbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    let unpacked = 0;
    unzipSync(bytes, { filter: ({ originalSize }) => (unpacked += originalSize) < 0 });
    if (unpacked > UNPACKED_LIMIT_MB * 2 ** 20) refuse(text('list.unpacks', { n: UNPACKED_LIMIT_MB }));
    // Excel stores 3.3 as 3.2999999999999998, which a number writes as it was typed.
    return (await readXlsx(new Blob([new Uint8Array(bytes)]))).map(({ sheet, data }) => ({
      name: sheet,
      rows: (data as unknown as (string | number | boolean | Date | null)[][]).map((row) =>
        row.map((cell) => (cell instanceof Date ? cell : String(cell ?? ''))),
      ),
    }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return refuse(text('list.damaged'));
  }
}

function textOf(bytes: Buffer): string {
  const content = iconv.decode(bytes, encodingOf(bytes)).replace(/^\uFEFF+/, '');
  if (content.includes('\0')) refuse(text('list.wrong-type'));
  // Old programs end a file with Ctrl+Z.
  return content.replace(/\p{Cc}+$/u, '');
}

function encodingOf(bytes: Buffer): string {
  const mark = /^(fffe0000|fffe|feff|efbbbf)/.exec(bytes.toString('hex', 0, 4))?.[0];
  if (mark) return { fffe0000: 'utf32le', fffe: 'utf16le', feff: 'utf16be' }[mark] ?? 'utf8';
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 4) return 'utf16le';
  if (zeros(0) > head.length / 4) return 'utf16be';
  // One damaged letter must not turn all the good ones of a UTF-8 file into others. Its row is refused instead.
  const asUtf8 = bytes.toString('utf8');
  const damaged = asUtf8.split('\uFFFD').length - 1;
  return asUtf8.replace(/[\0-\x7f\uFFFD]+/g, '').length >= damaged ? 'utf8' : 'windows-1252';
}

/** The separator is the one under which the headings are found. Counting would be misled by a title, or by names. */
function csvRows(whole: string): string[][] {
  // Excel's own hint, which it does not show as a row.
  const content = whole.replace(/^"?sep=."?\r?\n/i, '');
  const read = (delimiter: string, to: number): string[][] =>
    parse(content, {
      ...{ delimiter, to, record_delimiter: ['\r\n', '\n', '\r'] },
      ...{ relax_column_count: true, relax_quotes: true, ltrim: delimiter !== '\t' },
    });
  let problem: unknown;
  for (const delimiter of SEPARATORS) {
    try {
      if (headingsIn(read(delimiter, HEADING_ROWS))) return read(delimiter, -1);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      problem ??= Number(error.records) + 1;
    }
  }
  return typeof problem === 'number' ? refuse(text('list.open-quote', { n: problem })) : [];
}
