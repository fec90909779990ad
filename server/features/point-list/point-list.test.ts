import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { render } from '@/lib/words/text';
import { prepareDataFolder } from '../../journal/data-folder';
import { Sql } from '../../storage/sql';
import { siteSchema } from '../../site/schema';
import { Workbench } from '../../testing/watchroom';
import { PointListJobs } from './jobs';

const tcp = { host: '127.0.0.1', port: 1 };
const MAIN = { id: 'main', name: 'Main building', model: 'cz10', address: 111, points: { 'G.D1': 'Boiler room' } };
const LOOP = { id: 'loop', protocol: 'ck1142', tcp, address: 800, panels: [MAIN] };
const siteOf = (...links) => siteSchema.parse({ site: 'Test', timeZone: 'UTC', links });
const SITE = siteOf(
  {
    ...LOOP,
    panels: [MAIN, { id: 'quay', model: 'cc11', address: 112 }, { id: 'guard', model: 'cz12', address: 113 }],
  },
  { id: 'lan', protocol: 'md2400-modbus', tcp, panels: [{ id: 'annex', central: 0, nets: [1, 2] }] },
  { id: 'line', protocol: 'cdsf', tcp, panels: [{ id: '007', cluster: 1 }] },
);

const HEADINGS = ['Panel', 'Address', 'Name', 'Location', 'Kind', 'Zone'];
const ROWS = [
  ['main', 'W.A1.24', 'Café “Zoë”', 'Ground floor', '', ''],
  ['main', 'W.03.02', 'Range; left, 5 € "meter"', 'Ground floor', 'Heat detector', 'W.A1.24'],
  ['annex', 'N1.10', '-1 Lorry bay', '', 'Smoke detector', 'G5'],
  ['007', '5', 'Acid bay', 'Yard', '', ''],
];

const csv = (rows, separator = ',', end = '\r\n') =>
  rows
    .map(
      (row) =>
        row.map((cell) => (/[,;"\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator) + end,
    )
    .join('');
const cells = (rows) =>
  rows.map((row) =>
    row.map((value) => (value === '' ? null : { value, ...(value instanceof Date && { format: 'd-mmm' }) })),
  );
const xlsx = (rows) => writeXlsx(cells(rows)).toBuffer();
const headed = (headings) => csv([headings, ...ROWS], ';');
const typed = (...changes) => [HEADINGS, ...ROWS.map((row, n) => Object.assign([...row], changes[n]))];
const WHOLE = [HEADINGS, ...ROWS];
const TITLED = [['Points, by address; 2026'], [], ['Name of the site', 'Riverside'], ...WHOLE];

let bench, sql;
beforeEach(async () => {
  bench = new Workbench();
  sql = new Sql(await prepareDataFolder(bench.data));
});
afterEach(() => bench.clear());

const jobs = (site = SITE) => new PointListJobs(sql, site);
const importing = async (file, site = SITE) => jobs(site).import(Buffer.from(await file), 'ann');
const stored = () =>
  sql.rows('SELECT panel, address, name, location, kind, zone FROM ListedPoint ORDER BY id').map(Object.values);

test.each(
  Object.entries({
    commas: () => csv(WHOLE),
    semicolons: () => csv(WHOLE, ';'),
    tabs: () => csv(WHOLE, '\t'),
    'bare line feeds': () => csv(WHOLE, ',', '\n'),
    'bare carriage returns': () => csv(WHOLE, ',', '\r'),
    'Windows-1252': () => iconv.encode(csv(WHOLE, ';'), 'windows-1252'),
    'a BOM': () => `\uFEFF${csv(WHOLE)}`,
    'UTF-16 with a BOM': () => iconv.encode(csv(WHOLE, '\t'), 'utf16le', { addBOM: true }),
    'UTF-16 without one': () => iconv.encode(csv(WHOLE, '\t'), 'utf16le'),
    'big-endian UTF-16': () => iconv.encode(csv(WHOLE), 'utf16be'),
    'decomposed accents': () => csv(WHOLE).normalize('NFD'),
    'a sep= line': () => `sep=;\r\n${csv(WHOLE, ';')}`,
    'a title above the headings': () => csv(TITLED, ';'),
    'empty rows': () => csv(WHOLE.flatMap((row) => [row, [], ['', '', ' ']])),
    'headings on each page': () => csv([...WHOLE.slice(0, 3), HEADINGS, ...WHOLE.slice(3)]),
    'a row that is there twice': () => csv([...WHOLE, ROWS[0]]),
    'headings in capitals, with spaces': () => headed(HEADINGS.map((each) => ` ${each.toUpperCase()}\u00a0`)),
    'another order, and a column more': () => csv(WHOLE.map((row, n) => [n ? 'x' : 'Serial no.', ...row.toReversed()])),
    'Dutch headings': () => headed(['centrale', 'adres', 'naam', 'locatie', 'soort', 'zone']),
    'French headings': () => headed(['Centrale', 'Adresse', 'Désignation', 'Emplacement', 'Type', 'Zone']),
    'German headings': () => headed(['Zentrale', 'Adresse', 'Bezeichnung', 'Ort', 'Art', 'Meldergruppe']),
    'A1/24 and 3/2': () => csv(typed({ 1: 'A1/24' }, { 1: '3/2', 5: 'a1/24' }, { 1: '1/10', 5: '5' })),
    'A124 and 0302': () => csv(typed({ 1: 'A124' }, { 1: '0302', 5: 'WA124' }, { 1: 'n01-010' }, { 1: '005' })),
    'eaten zeros': () => csv(typed({}, { 1: '302', 5: '24' }, {}, { 0: '7' })),
    'eaten zeros with dots': () => csv(typed({ 1: 'w.a1.24' }, { 1: '3.02' }, { 1: 'N1.010' })),
    'panels by name': () => csv(typed({ 0: 'MAIN BUILDING' }, { 0: 'Main' })),
    'cells kept as text': () => csv(typed({}, { 1: '="03.02"' }, { 2: "'-1 Lorry bay" })),
    XLSX: () => xlsx(WHOLE),
    'XLSX with a title': () => xlsx(TITLED),
    'XLSX with numbers': () => xlsx(typed({}, { 1: 3.02, 5: 24 }, { 5: 5 }, { 0: 7, 1: 5 })),
    'XLSX with a cover and two sheets': () =>
      writeXlsx(
        [[['Read me']], WHOLE.slice(0, 3), [HEADINGS, ...ROWS.slice(2)]].map((rows, n) => ({
          sheet: `S${n}`,
          data: cells(rows),
        })),
      ).toBuffer(),
  }),
)('the same list with %s', async (_, make) => {
  expect(await importing(make())).toMatchObject({ points: 4, changed: 4 });
  expect(stored()).toEqual(ROWS);
});

test.each([
  ['main', 'B1', '', 'L.B1'],
  ['main', 'e1 17 out', '', 'P.E1.17.out'],
  ['main', 'A14', '', 'W.A1.04'],
  ['main', 'W.3.2', '', 'W.03.02'],
  ['main', '5/20', 'E2/11', 'P.05.20'],
  ['main', '3.6', '', 'W.03.06'],
  ['quay', '12', '', 'W.00.12'],
  ['quay', 'L 1f/a', '', 'L.1F.0A'],
  ['guard', 'SA1.7', '', 'S.A1.07'],
  ['annex', '2.13', '', 'N2.13'],
  ['annex', 'g 05', '', 'G5'],
])('on %s, %s in the zone "%s" is %s', async (panel, address, zone, meant) => {
  await importing(csv([HEADINGS, [panel, address, 'Here', '', '', zone]]));
  expect(stored()[0][1]).toBe(meant);
});

describe('a doubt refuses the whole file, with its row and cause', () => {
  test.each([
    [{ 1: '3.1' }, '3.1 could be W.03.01 / W.03.10.'],
    [{ 1: '24' }, '24 could be W.A1.24 / P.E2.24 / P.E1.24.'],
    [{ 0: 'annex', 1: '1.1' }, '1.1 could be N1.1 / N1.10 / N1.100.'],
    [{ 1: '03/02/2026' }, 'into a date'],
    [{ 1: '02-Mrz' }, 'into a date'],
    [{ 1: 'W.A1.97' }, 'no point W.A1.97'],
    [{ 0: 'annex', 1: 'N3.1' }, 'no point N3.1'],
    [{ 0: '007', 1: '2' }, 'no point 2'],
    [{ 1: '' }, 'address is missing'],
    [{ 0: '' }, 'several panels'],
    [{ 0: 'loop' }, 'no panel loop'],
    [{ 5: 'W.A1.24' }, 'W.A1.25 cannot be in a zone W.A1.24'],
    [{ 1: 'W.03.03', 5: 'L.B1' }, 'cannot be in a zone'],
    [{ 0: 'quay', 1: '0101', 5: '0101' }, 'cannot be in a zone'],
    [{ 1: 'A124' }, 'Row 2 says something else of W.A1.24'],
    [{ 2: 'x'.repeat(121) }, 'more than 120 characters'],
    [{ 2: 'Caf\uFFFD' }, 'cannot be read'],
    [{ 6: 'left over' }, 'more cells than there are headings'],
  ])('%j', async (change, cause) => {
    const row = Object.assign(['main', 'W.A1.25', 'Hall', '', '', ''], change);
    const { status, message, text } = await importing(csv([...WHOLE, [], row])).catch((error) => error);
    expect(message).toMatch(/^Row 7: [^\n]+$/);
    expect(message).toContain(cause);
    expect(render(text, 'de')).toMatch(/^Zeile 7: /);
    expect([status, stored()]).toEqual([400, []]);
  });

  test.each([
    [() => '', 'No row has the headings'],
    [() => csv(ROWS), 'No row has the headings'],
    [() => csv([HEADINGS]), 'no points under its headings'],
    [() => 'Address,Name,Naam\nA124,a,b', 'Row 1: Two columns mean the same as Name'],
    [() => `${csv(WHOLE)}main,A125,"Hall\nmain,A126,Stairs\n`, 'Row 6: A quotation mark is never closed'],
    [() => xlsx([['Title'], [], ...typed({}, { 1: new Date('2026-02-03') })]), 'Row 5: The spreadsheet has turned'],
    [() => 'Panel,Address,Zone\nquay,0101,0102\nquay,0102,0101', 'Row 2: W.01.02 is in a zone itself'],
    [async () => (await xlsx(WHOLE)).subarray(0, 900), 'damaged'],
    [() => Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old or a password-protected'],
    [() => Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'neither CSV nor XLSX'],
    [() => zipSync({ 'xl/a.xml': new Uint8Array(301 * 2 ** 20) }, { level: 1 }), 'unpacks to more than 300 MB'],
    [() => Buffer.alloc(20 * 2 ** 20 + 1, 'a'), 'at most 20 MB'],
    [() => `Address,Name\n${'A124,a\n'.repeat(200_001)}`, 'at most 200000 rows'],
    [() => `Address,Name\n${'A124,a\n'.repeat(150)}`, 'Further rows with a problem: 50'],
  ])('file %#', async (make, cause) => {
    await expect(importing(make())).rejects.toThrow(cause);
    expect(stored()).toEqual([]);
  });

  test('an element without a sector, where building services has one of that number', async () => {
    sql.run("INSERT INTO DriverMemory VALUES ('loop', 'point 111 P.03.02', 'detector')");
    await expect(importing('Address,Name\n3/2,Hall', siteOf(LOOP))).rejects.toThrow('W.03.02 / P.03.02');
  });
});

test('a preview stores nothing; a missing column stays, a blank cell clears, and each change is in the history', async () => {
  await importing(csv(WHOLE));
  const file = 'Panel,Address,Location,Checked\nmain,3/2,,yes\nmain,A124,Ground floor,yes';
  const before = { name: ROWS[1][2], location: 'Ground floor', kind: 'Heat detector', zone: 'W.A1.24' };
  expect(await jobs().preview(Buffer.from(file))).toEqual({
    ...{ points: 2, changed: 1, columns: ['location'], ignored: ['Checked'] },
    changes: [{ panel: 'main', address: 'W.03.02', before, after: { ...before, location: '' } }],
  });
  expect(stored()).toEqual(ROWS);
  await importing(file);
  expect(stored().at(-1)).toEqual(ROWS[1].with(3, ''));
  expect(sql.rows('SELECT user, text FROM Entry ORDER BY id DESC LIMIT 2')).toEqual([
    { user: 'ann', text: expect.stringMatching(/^Point W.03.02 of main: .*Ground floor.* → /) },
    { user: 'ann', text: 'Imported a point list. Points in it: 2. Changed: 1' },
  ]);
});

test.each(['en', 'nl', 'fr', 'de'].flatMap((language) => ['csv', 'xlsx'].map((format) => ({ language, format }))))(
  'an export as $format in $language gives the same list again',
  async (query) => {
    const rows = [...ROWS, ['main', 'W.A1.01', '=1+1', '1.10', '', '']];
    await importing(csv([HEADINGS, ...rows]));
    const file = jobs().export(query);
    expect(await jobs().preview(file)).toMatchObject({ changed: 0, ignored: [] });
    sql.run('DELETE FROM ListedPoint');
    await importing(file);
    expect(stored().sort()).toEqual([...rows, ['main', 'G.D1', 'Boiler room', '', '', '']].sort());
  },
);

test('a listed point whose sector has left the site file is not shown, since nothing would read it', async () => {
  await importing('Address,Name\nB1,Server room', siteOf(LOOP));
  const exported = (link) => Buffer.from(jobs(siteOf(link)).export({ format: 'csv', language: 'en' })).toString();
  expect(exported(LOOP)).toContain('L.B1,Server room');
  expect(exported({ ...LOOP, panels: [{ ...MAIN, sectors: ['W', 'G'] }] })).not.toContain('L.B1');
});
