// From sheets to the rows of a point list, still as they were typed.

import { LISTED_FIELDS, POINT_LIST_LIMITS, type ListedField } from '@/lib/model/point-list';
import { headingsIn, type Column, type Headings } from './headings';
import { refuse, type Sheet } from './sheets';

/** A column that the file lacks is undefined. */
export interface TypedRow extends Partial<Record<Column, string>> {
  sheet?: string;
  /** As a spreadsheet shows it. An edit has none. */
  number?: number;
  problem?: string;
}

export interface TypedList {
  rows: TypedRow[];
  columns: ListedField[];
  ignored: string[];
}

/** What a spreadsheet makes of 3/2 or 3-2: 03/02/2026, 2026-02-03, 2-Mar or Feb-03. */
const DATE = /^(\d{1,4}[-/.]\d\d?[-/.]\d{2,4}\b.*|\d\d?[-. ]+[a-zäéû]{3,5}\.?|[a-zäéû]{3,5}\.?[- ]\d\d)$/i;
const MONTH = /jan|f[eé][bv]|m[aä]+r|mr[tz]|a[pv]r|m[ae][iy]|ju[inl]|a[uo][gû]|sep|o[ck]t|nov|d[eé][cz]|^[^a-z]*$/i;

export function located({ sheet, number }: TypedRow, problem: string): string {
  if (number === undefined) return problem;
  return sheet === undefined ? `Row ${number}: ${problem}` : `Sheet ${sheet}, row ${number}: ${problem}`;
}

/** Every sheet that has the headings counts. */
export function listIn(sheets: Sheet[]): TypedList {
  const tables = sheets.flatMap((sheet) => {
    const headings = headingsIn(sheet.rows);
    return headings ? { ...sheet, headings } : [];
  });
  if (tables.length === 0) {
    refuse('No row has the headings. Put Address, and one or more of Name, Location, Kind and Zone, above the points.');
  }
  const rows = tables.flatMap((table) =>
    rowsOf(table.rows, table.headings, sheets.length > 1 ? table.name : undefined),
  );
  if (rows.length === 0) refuse('The file has no points under its headings.');
  if (rows.length > POINT_LIST_LIMITS.rows) refuse(`A point list has at most ${POINT_LIST_LIMITS.rows} rows.`);
  const ignored = tables.flatMap(({ rows, headings }) =>
    (rows[headings.row] ?? []).filter((_, n) => !Object.values(headings.places).flat().includes(n)).map(cleaned),
  );
  return {
    rows,
    columns: LISTED_FIELDS.filter((field) => tables.some(({ headings }) => headings.places[field])),
    ignored: [...new Set(ignored)].filter(Boolean).slice(0, 50),
  };
}

function rowsOf(all: Sheet['rows'], { row: top, places }: Headings, sheet: string | undefined): TypedRow[] {
  const headings = (all[top] ?? []).map(cleaned);
  const columns = Object.entries(places) as [Column, number[]][];
  for (const [, [first = 0, second]] of columns) {
    const twice = `Two columns mean the same as ${headings[first]}. Remove one.`;
    if (second !== undefined) refuse(located({ sheet, number: top + 1 }, twice));
  }
  return all.flatMap((cells, index) => {
    const texts = cells.map(cleaned);
    // A printed list repeats its headings on each page.
    const isHeadings = texts.every((text, n) => text === (headings[n] ?? ''));
    if (index <= top || isHeadings || texts.every((text) => text === '')) return [];
    const row: TypedRow = { sheet, number: index + 1 };
    for (const [column, [place = 0]] of columns) {
      const text = (row[column] = texts[place] ?? '');
      const isAddress = column === 'address' || column === 'zone';
      if (cells[place] instanceof Date || (isAddress && DATE.test(text) && MONTH.test(text))) {
        row.problem = 'The spreadsheet has turned a cell into a date. Format its column as text, and type it again.';
      }
    }
    if (texts.slice(headings.length).some(Boolean)) {
      row.problem = 'It has more cells than there are headings. Put a text that holds the separator in quotes.';
    }
    return row;
  });
}

/** On one line, without what cannot be seen, and without the apostrophe or ="…" that keeps a cell from being computed. */
export function cleaned(cell: string | Date): string {
  if (cell instanceof Date) return cell.toJSON();
  return cell
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF\u00AD]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[=+\-@＝＋－＠]|[.,]?\d[\d\s.,:/%eE+-]*$)/, '');
}
