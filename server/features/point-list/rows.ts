// From sheets to the rows of a point list, still as they were typed.

import { LISTED_FIELDS, POINT_LIST_LIMITS, type ListedField } from '@/lib/model/point-list';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { headingsIn, type Column, type Headings } from './headings';
import { refuse, type Sheet } from './sheets';

/** A column that the file lacks is undefined. */
export interface TypedRow extends Partial<Record<Column, string>> {
  sheet?: string;
  /** As a spreadsheet shows it. An edit has none. */
  number?: number;
  problem?: Text;
}

export interface TypedList {
  rows: TypedRow[];
  columns: ListedField[];
  ignored: string[];
}

/** What a spreadsheet makes of 3/2 or 3-2: 03/02/2026, 2026-02-03, 2-Mar or Feb-03. */
const DATE = /^(\d{1,4}[-/.]\d\d?[-/.]\d{2,4}\b.*|\d\d?[-. ]+[a-zäéû]{3,5}\.?|[a-zäéû]{3,5}\.?[- ]\d\d)$/i;
const MONTH = /jan|f[eé][bv]|m[aä]+r|mr[tz]|a[pv]r|m[ae][iy]|ju[inl]|a[uo][gû]|sep|o[ck]t|nov|d[eé][cz]|^[^a-z]*$/i;

export function located({ sheet, number }: TypedRow, problem: Text): Text {
  if (number === undefined) return problem;
  return sheet === undefined
    ? text('list.in-row', { n: number, problem })
    : text('list.in-sheet', { sheet, n: number, problem });
}

/** Every sheet that has the headings counts. */
export function listIn(sheets: Sheet[]): TypedList {
  const tables = sheets.flatMap((sheet) => {
    const headings = headingsIn(sheet.rows);
    return headings ? { ...sheet, headings } : [];
  });
  if (tables.length === 0) {
    refuse(text('list.no-headings'));
  }
  const rows = tables.flatMap((table) =>
    rowsOf(table.rows, table.headings, sheets.length > 1 ? table.name : undefined),
  );
  if (rows.length === 0) refuse(text('list.no-points'));
  if (rows.length > POINT_LIST_LIMITS.rows) refuse(text('list.too-many-rows', { n: POINT_LIST_LIMITS.rows }));
  const ignored = tables.flatMap(({ rows, headings }) =>
    (rows[headings.row] ?? []).filter((_, n) => !Object.values(headings.indexes).flat().includes(n)).map(cleaned),
  );
  return {
    rows,
    columns: LISTED_FIELDS.filter((field) => tables.some(({ headings }) => headings.indexes[field])),
    ignored: [...new Set(ignored)].filter(Boolean).slice(0, 50),
  };
}

function rowsOf(all: Sheet['rows'], { row: top, indexes }: Headings, sheet: string | undefined): TypedRow[] {
  const headings = (all[top] ?? []).map(cleaned);
  const columns = Object.entries(indexes) as [Column, number[]][];
  for (const [, [first = 0, second]] of columns) {
    const twice = text('list.column-twice', { heading: headings[first] ?? '' });
    if (second !== undefined) refuse(located({ sheet, number: top + 1 }, twice));
  }
  return all.flatMap((cells, index) => {
    const texts = cells.map(cleaned);
    // A printed list repeats its headings on each page.
    const isHeadings = texts.every((typed, n) => typed === (headings[n] ?? ''));
    if (index <= top || isHeadings || texts.every((typed) => typed === '')) return [];
    const row: TypedRow = { sheet, number: index + 1 };
    for (const [column, [cell = 0]] of columns) {
      const typed = (row[column] = texts[cell] ?? '');
      const isAddress = column === 'address' || column === 'zone';
      if (cells[cell] instanceof Date || (isAddress && DATE.test(typed) && MONTH.test(typed))) {
        row.problem = text('list.date');
      }
    }
    if (texts.slice(headings.length).some(Boolean)) {
      row.problem = text('list.too-many-cells');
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
