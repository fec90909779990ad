import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { exportQuery } from '@/lib/api/history';
import { ENTRY_KINDS } from '@/lib/model/entry';
import { archiveBefore } from '../retention/retention';
import { DAY, records, ZONE } from '../testing/records';
import { exportingJobs } from './jobs';
import { XlsxWriter } from './xlsx';

const NOTES = ['=1+1', '+32 2', '-5', '@SUM(A1)', ' =A1', '007', '1.10', 'a;b,"c"\nd', '<b>&é 火'];

function begin(r, query) {
  const jobs = exportingJobs(r.sql, ZONE);
  jobs.begin({ language: 'en', ...exportQuery.parse(query), panelNames: { main: 'Main building' } });
  return jobs;
}

function piecesOf(jobs) {
  const pieces = [];
  while (!pieces.at(-1)?.isLast) pieces.push(jobs.next());
  return pieces;
}
const fileOf = (r, query) => Buffer.concat(piecesOf(begin(r, query)).map(({ bytes }) => bytes));
const notes = () => NOTES.map((text) => ({ kind: 'note', state: 'fault', category: 'fault', text })).reverse();

test.each([
  ['en', ',', 'Time', 'Short circuit'],
  ['nl', ';', 'Tijd', 'Kortsluiting'],
  ['fr', ';', 'Heure', 'Court-circuit'],
  ['de', ';', 'Zeit', 'Kurzschluss'],
])("a CSV in %s has Excel's separator and mark, and the site's times", async (language, delimiter, time, what) => {
  const r = await records();
  const entry = { kind: 'raised', state: 'short', category: 'fault', panel: 'main', address: '5', name: 'Café' };
  r.add({ ...entry, at: '2026-10-25T00:30:00Z' }, { ...entry, at: '2026-10-25T01:30:00Z' }, { kind: 'message' });
  const file = fileOf(r, { language, kind: 'raised' });
  const rows = parse(file, { delimiter, bom: true, record_delimiter: '\r\n' });
  expect([file.toString('hex', 0, 3), rows[0][1]]).toEqual(['efbbbf', time]);
  expect(rows.slice(1).map((row) => [...row.slice(0, 3), ...row.slice(5, 9)])).toEqual([
    ['2', '2026-10-25 02:30:00', 'UTC+01:00', what, 'Café', 'Main building', '5'],
    ['1', '2026-10-25 02:30:00', 'UTC+02:00', what, 'Café', 'Main building', '5'],
  ]);
});

test('in a CSV, what Excel would take for a formula or a number is marked as text', async () => {
  const r = await records();
  r.add(...notes());
  const rows = parse(fileOf(r, { separator: 'semicolon' }), { delimiter: ';', bom: true, columns: true });
  expect(rows.map((row) => row.Remark)).toEqual([...NOTES.slice(0, -2).map((text) => `'${text}`), ...NOTES.slice(-2)]);
});

test('an XLSX has real times, and every text as it was typed and never as a formula', async () => {
  const r = await records('2026-07-01T10:00:00.900Z');
  r.add({ kind: 'note', text: 'bell\u0007 _x0041_' }, ...notes());
  const file = fileOf(r, { format: 'xlsx', language: 'nl' });
  const [{ sheet, data }] = await readWorkbook(file, { trim: false });
  expect([sheet, data[1][0], Math.round(data[1][1] / 1000)]).toEqual([
    'Historiek',
    10,
    Date.parse('2026-07-01T12:00Z') / 1000,
  ]);
  expect(data.slice(1, -1).map((row) => row[10])).toEqual(NOTES);
  const xml = Buffer.from(unzipSync(file)['xl/worksheets/sheet1.xml']).toString();
  expect([xml.includes('<f>'), xml.includes('bell_x0007_ _x005F_x0041_')]).toEqual([false, true]);
});

test('rows beyond a full sheet go on in the next, under the same headings', async () => {
  const writer = new XlsxWriter({ title: 'Log', columns: [{ heading: 'n', width: 5 }] }, 4);
  const pieces = [
    [1, 2],
    [3, 4, 5, 6, 7, 8, 9],
  ].map((numbers) => writer.add(numbers.map((n) => [n])));
  const sheets = await readWorkbook(Buffer.concat([...pieces, writer.end()]));
  expect(sheets.map(({ sheet, data }) => [sheet, ...data.flat()])).toEqual([
    ['Log', 'n', 1, 2, 3],
    ['Log 2', 'n', 4, 5, 6],
    ['Log 3', 'n', 7, 8, 9],
  ]);
});

test('each kind of entry has words', async () => {
  const r = await records();
  const states = { result: 'failed', classified: 'false-alarm', service: 'repair', status: 'online' };
  const details = { cause: 'steam', day: '2026-02-27' };
  r.add(
    ...ENTRY_KINDS.map((kind) => ({ kind, state: states[kind] ?? 'fault', action: 'reset', text: 'Text', details })),
  );
  const words = parse(fileOf(r, { language: 'de' }), { delimiter: ';', bom: true, columns: true }).map(
    (row) => row.Was,
  );
  expect(words.filter(Boolean)).toHaveLength(ENTRY_KINDS.length);
  expect(words).toEqual(
    expect.arrayContaining(['Eingestuft: Fehlalarm (Dampf)', 'Betriebsbuch: Instandsetzung am 2026-02-27']),
  );
});

test('it tells its progress, takes no later entries, and fails if retention takes some of its own', async () => {
  const r = await records();
  r.add(...Array.from({ length: 2500 }, () => ({})));
  const [whole, robbed] = [begin(r, {}), begin(r, {})];
  r.pass(DAY);
  r.add({});
  expect(piecesOf(whole).map(({ rows, fraction }) => [rows, fraction])).toEqual([
    [1000, 0.4],
    [2000, 0.8],
    [2500, 1],
    [2500, 1],
  ]);
  robbed.next();
  await archiveBefore(r.sql, Date.now());
  expect(() => robbed.next()).toThrow('archived during the export');
});
