import { stringify } from 'csv-stringify/sync';
import type { Language } from '@/lib/model/language';
import type { Cell, FileWriter, Layout } from './table';

/** Without it, Excel reads UTF-8 as the system's code page. */
const BYTE_ORDER_MARK = '\uFEFF';
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
/** Excel would show these as a number or a date: 007, 1.10, 3-4, 12e3, or a long message whose hex is all digits. */
const NUMBER_LIKE = /^(?![1-9]\d{0,8}$|0$)\s*[.,]?\d[\d\s.,:/%e+-]*$/i;

/** Excel expects semicolons wherever the comma is the decimal mark. */
export function usualSeparator(language: Language, asked?: 'comma' | 'semicolon'): string {
  return (asked ? asked === 'comma' : language === 'en') ? ',' : ';';
}

export function csvWriter({ columns }: Layout, delimiter: string): FileWriter {
  // Quoting at either separator keeps a cell whole in an Excel that expects the other one.
  const lines = (rows: Cell[][]): string =>
    stringify(
      rows.map((row) => row.map(textOf)),
      { delimiter, record_delimiter: 'windows', quoted_match: /[,;\r\n\t]/ },
    );
  let head = BYTE_ORDER_MARK + lines([columns.map(({ heading }) => heading)]);
  function add(rows: Cell[][]): Uint8Array {
    const text = head + lines(rows);
    head = '';
    return Buffer.from(text);
  }
  return { add, end: () => add([]) };
}

function textOf(cell: Cell): string {
  // Excel reads this form as a time in every locale.
  if (cell instanceof Date) return cell.toISOString().slice(0, 19).replace('T', ' ');
  if (typeof cell !== 'string') return String(cell ?? '');
  return FORMULA.test(cell) || NUMBER_LIKE.test(cell) ? `'${cell}` : cell;
}
