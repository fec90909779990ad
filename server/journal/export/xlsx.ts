// The least of SpreadsheetML (ECMA-376) that a table needs. It is written here, not by a library, so that a slow
// download holds the writer back and memory stays flat. Texts are inline strings, which are never formulas.

import { Zip, ZipDeflate } from 'fflate';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import type { Cell, FileWriter, Layout } from './table';

/** Excel's limit, with the headings. */
const SHEET_ROWS = 1_048_576;
/** A ZIP file without the 64-bit extension ends at 4 GiB, and so does each file in it. */
const ZIP_BYTES = 4e9;
const DAYS_TO_1970 = 25_569;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Places in `cellXfs`. `quoted` stays text even when someone edits the cell. */
const STYLE = { time: 1, heading: 2, quoted: 3, text: 4 };
const STYLES = `<styleSheet ${MAIN}>
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** Rows that a sheet cannot hold go on in the next. */
export class XlsxWriter implements FileWriter {
  private pieces: Uint8Array[] = [];
  private zipped = 0;
  private readonly zip = new Zip((error, piece) => {
    if (error) throw error;
    this.pieces.push(piece);
  });
  private sheets = 0;
  private sheet: { part: ZipDeflate; rows: number; bytes: number };

  constructor(
    private readonly table: Layout,
    private readonly sheetRows = SHEET_ROWS,
  ) {
    this.sheet = this.beginSheet();
  }

  add(rows: Cell[][]): Uint8Array {
    for (let done = 0; done < rows.length;) {
      if (this.sheet.rows === this.sheetRows || this.sheet.bytes > ZIP_BYTES / 2) {
        this.endSheet();
        this.sheet = this.beginSheet();
      }
      const some = rows.slice(done, done + this.sheetRows - this.sheet.rows);
      const bytes = Buffer.from(some.map((cells) => rowXml(cells, ++this.sheet.rows)).join(''));
      this.sheet.part.push(bytes);
      this.sheet.bytes += bytes.length;
      done += some.length;
    }
    return this.take();
  }

  end(): Uint8Array {
    this.endSheet();
    const each = (make: (n: number) => string): string =>
      Array.from({ length: this.sheets }, (_, n) => make(n + 1)).join('');
    const relations = (list: string): string =>
      `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list}</Relationships>`;
    const relation = (id: string, type: string, target: string): string =>
      `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
    const override = (part: string, type: string): string =>
      `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}.${type}+xml"/>`;
    const title = (n: number): string => escaped(n === 1 ? this.table.title : `${this.table.title} ${n}`);
    const parts = {
      'xl/styles.xml': STYLES,
      'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>
${each((n) => `<sheet name="${title(n)}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': relations(
        each((n) => relation(`rId${n}`, 'worksheet', `worksheets/sheet${n}.xml`)) +
          relation('rId0', 'styles', 'styles.xml'),
      ),
      '_rels/.rels': relations(relation('rId1', 'officeDocument', 'xl/workbook.xml')),
      '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${override('workbook', 'sheet.main')}${override('styles', 'styles')}
${each((n) => override(`worksheets/sheet${n}`, 'worksheet'))}</Types>`,
    };
    for (const [name, xml] of Object.entries(parts)) this.part(name, xml, true);
    this.zip.end();
    return this.take();
  }

  private beginSheet(): XlsxWriter['sheet'] {
    const { columns } = this.table;
    const widths = columns.map(
      ({ width, isText }, n) =>
        `<col min="${n + 1}" max="${n + 1}" width="${width}" style="${isText ? STYLE.text : 0}" customWidth="1"/>`,
    );
    const headings = rowXml(
      columns.map(({ heading }) => heading),
      1,
    );
    const xml = `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${widths.join('')}</cols><sheetData>${headings}`;
    return { part: this.part(`xl/worksheets/sheet${++this.sheets}.xml`, xml, false), rows: 1, bytes: 0 };
  }

  private endSheet(): void {
    this.sheet.part.push(Buffer.from('</sheetData></worksheet>'), true);
  }

  private part(name: string, xml: string, isWhole: boolean): ZipDeflate {
    const part = new ZipDeflate(name, { level: 1 });
    this.zip.add(part);
    part.push(Buffer.from(XML + xml), isWhole);
    return part;
  }

  private take(): Uint8Array {
    const bytes = Buffer.concat(this.pieces);
    this.pieces = [];
    if ((this.zipped += bytes.length) > ZIP_BYTES) {
      throw new Refusal(413, 'too-large', text('history.xlsx-too-large'));
    }
    return bytes;
  }
}

function rowXml(cells: Cell[], row: number): string {
  const xml = cells.map((cell, column) => {
    if (cell === null) return '';
    const reference = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (typeof cell === 'number') return `<c ${reference}><v>${cell}</v></c>`;
    if (cell instanceof Date) {
      // Excel would round to the second, where the console and the CSV cut.
      return `<c ${reference} s="${STYLE.time}"><v>${Math.floor(cell.getTime() / 1000) / 86_400 + DAYS_TO_1970}</v></c>`;
    }
    const style = row === 1 ? ` s="${STYLE.heading}"` : /^[=+\-@]/.test(cell) ? ` s="${STYLE.quoted}"` : '';
    const space = /^\s|\s$|\n/.test(cell) ? ' xml:space="preserve"' : '';
    return `<c ${reference}${style} t="inlineStr"><is><t${space}>${escaped(cell)}</t></is></c>`;
  });
  return `<row r="${row}">${xml.join('')}</row>`;
}

/** XML cannot hold most control characters. Excel writes them as _x0001_, so that form itself needs escaping too. */
function escaped(text: string): string {
  return text.replace(/[&<>"\p{Cc}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/gu, (character) => {
    const code = character.charCodeAt(0);
    return '&<>"\n\r\t'.includes(character) ? `&#${code};` : `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`;
  });
}
