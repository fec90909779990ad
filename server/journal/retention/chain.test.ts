import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { historyQuery } from '@/lib/api/history';
import { prepareDataFolder } from '../data-folder';
import { migrate } from '../../storage/migrate';
import { Sql } from '../../storage/sql';
import { Workbench } from '../../testing/watchroom';
import { append, sealOldEntries } from '../append';
import { FIRST_HASH, hashOf, rowOf, rowsAfter, SEALED_COLUMNS, storedTime } from '../entry-row';
import { readingJobs } from '../read/jobs';
import { DAY, HOUR, parsed, records } from '../testing/records';
import { archiveBefore } from './retention';
import { verifyChain } from './verify';

async function tenEntries() {
  const r = await records();
  r.add(...Array.from({ length: 10 }, (_, n) => ({ text: `Entry ${n + 1}, é\0 \ud83d` })));
  return r;
}

/** As someone with the file and an SQLite shell could. */
function tamper(sql, ...statements) {
  for (const trigger of ['Entry_no_update', 'Entry_no_delete']) sql.run(`DROP TRIGGER IF EXISTS ${trigger}`);
  for (const statement of statements) sql.run(statement);
}
const problemOf = async (sql, head) => (await verifyChain(sql, head)).problem;

test('the hash is the one that the docs define', () => {
  const row = rowOf({ at: '2026-03-01T12:00:00Z', kind: 'note', text: 'é' }, 1);
  expect(hashOf(FIRST_HASH, row)).toBe('7472fbd93ef6761459f4182046c0930d3b2ac3a08c3e1b80fd89bc3e4a05b2ef');
});

test('an entry can be neither changed nor deleted', async () => {
  const { sql } = await tenEntries();
  for (const statement of ["UPDATE Entry SET text = ''", 'UPDATE Entry SET hash = NULL', 'DELETE FROM Entry']) {
    expect(() => sql.run(statement)).toThrow('append-only');
  }
  expect(await verifyChain(sql)).toMatchObject({ problem: null, checked: 10, head: { id: '10' } });
});

test('a change to any column is found, and the first one is named', async () => {
  const { sql } = await tenEntries();
  tamper(sql, "UPDATE Entry SET text = 'later' WHERE id = 8");
  const columns = sql.rows("SELECT name FROM pragma_table_info('Entry') WHERE name <> 'id'").map(({ name }) => name);
  expect(columns).toHaveLength(SEALED_COLUMNS.length);
  for (const column of columns) {
    const value = rowsAfter(sql, 3, 1)[0][column];
    sql.run(`UPDATE Entry SET "${column}" = 'x' WHERE id = 4`);
    expect(await problemOf(sql), column).toBe('Entry 4 was changed.');
    sql.run(`UPDATE Entry SET "${column}" = ? WHERE id = 4`, value);
  }
  expect(await problemOf(sql)).toBe('Entry 8 was changed.');
});

test.each([
  ['id = 1', 'Entry 1 was removed.'],
  ['id IN (4, 5, 8)', 'Entries 4 to 5 were removed.'],
  ['id > 8', 'Entries 9 to 10 were removed.'],
])('a removal of %s is named, also after the station has written on', async (which, problem) => {
  const r = await tenEntries();
  tamper(r.sql, `DELETE FROM Entry WHERE ${which}`);
  expect(await problemOf(r.sql)).toBe(problem);
  r.add({});
  expect(await problemOf(r.sql)).toBe(problem);
});

test('only a head that was noted shows a tail that was cut and rewritten with care', async () => {
  const r = await tenEntries();
  const { head } = await verifyChain(r.sql);
  expect(await problemOf(r.sql, head)).toBeNull();
  tamper(r.sql, 'DELETE FROM Entry WHERE id > 8', 'UPDATE Sealed SET lastId = 8', 'UPDATE sqlite_sequence SET seq = 8');
  expect([await problemOf(r.sql), await problemOf(r.sql, head)]).toEqual([null, 'Entries 9 to 10 were removed.']);
  r.add({}, {}, {});
  expect(await problemOf(r.sql, head)).toContain('Entry 10 does not have the hash that was noted');
});

test('an entry that was added with a right hash, but not by Watchroom, is found', async () => {
  const { sql } = await tenEntries();
  const row = rowOf({ at: '2026-03-01T12:00:00Z', kind: 'note' }, 11);
  const hash = hashOf(rowsAfter(sql, 9, 1)[0].hash, row);
  sql.run("INSERT INTO Entry (id, at, kind, routine, hash) VALUES (11, ?, 'note', 0, ?)", row.at, hash);
  expect(await problemOf(sql)).toContain('number 11 was added');
});

test('a removal that poses as an archive is found', async () => {
  const { sql } = await tenEntries();
  sql.run("INSERT INTO Archive SELECT 5, 1, 0, hash, 'gone.jsonl.gz' FROM Entry WHERE id = 5");
  sql.run('DELETE FROM Entry WHERE id <= 5');
  expect(await problemOf(sql)).toContain('Entries 1 to 5 were removed');
});

test('a history from before the chain is sealed, also if that is interrupted, and has its boards and incidents', async () => {
  const bench = new Workbench();
  onTestFinished(() => bench.clear());
  const [file, old] = [join(bench.data, 'watchroom.db'), join(bench.folder, 'migrations')];
  cpSync('prisma/migrations', old, {
    recursive: true,
    filter: (path) => !/\d{4}_/.test(path) || /000[12]_/.test(path),
  });
  mkdirSync(bench.data);
  await migrate(file, pathToFileURL(`${old}/`));
  const sql = new Sql(file);
  let at = Date.parse('2026-01-01T00:00:00Z');
  const writeOld = (kind, text = null, event = null) =>
    sql.run(
      "INSERT INTO Entry (at, kind, text, event, panel, address, name, state, category) VALUES (?, ?, ?, ?, 'main', 'z1', 'Café', ?, ?)",
      ...[storedTime((at += 1000)), kind, text, event, event && 'alarm', event && 'alarm'],
    );
  sql.write(() => {
    writeOld('station', 'Watchroom started');
    for (const kind of ['raised', 'ended', 'acknowledged']) writeOld(kind, null, 'e');
    for (let n = 0; n < 5100; n++) writeOld('message');
    writeOld('station', 'Watchroom stopped');
  });

  await migrate(file);
  expect(() => sealOldEntries(sql, () => JSON.parse('killed'))).toThrow('killed');
  expect(await problemOf(sql)).toBe('Entry 5001 has no hash.');
  await prepareDataFolder(bench.data);
  expect(await verifyChain(sql)).toMatchObject({ problem: null, checked: 5106 });

  const read = readingJobs(sql, 'UTC');
  const found = (query) => parsed(read.search(historyQuery.parse(query))).entries;
  expect(found({ q: 'cafe', kind: 'raised' })).toMatchObject([{ id: '2', at: '2026-01-01T00:00:02.000Z' }]);
  expect([2, 3, 4].map((entry) => parsed(read.board({ entry })).events.map(({ active }) => active))).toEqual([
    [true],
    [false],
    [],
  ]);
  expect([parsed(read.board({ entry: 5105 })).coverage, read.incident(2).acknowledged.afterMs]).toEqual([
    'not-running',
    2000,
  ]);

  // The older station may still be running beside a newer command line.
  writeOld('message');
  sql.write(() => append(sql, [{ at: new Date().toISOString(), kind: 'station' }]));
  expect(await verifyChain(sql)).toMatchObject({ problem: null, checked: 5109 });
  expect(found({ q: 'sealed' }).map(({ text }) => /\d+/.exec(text)[0])).toEqual(['5107', '5105']);
});

async function aged() {
  const r = await records('2026-01-01T12:00:00Z');
  r.start();
  const d = r.start();
  d.main.begin('kept', 'off', 'disabled');
  d.main.begin('old', 'alarm', 'alarm', { acknowledgeGroup: null });
  await d.station.addNote(d.event('old'), 'A secret', 'gone');
  await d.treat('acknowledge', 'old');
  d.main.end('old');
  r.pass(HOUR);
  d.main.begin('straddles', 'alarm', 'alarm', { acknowledged: true });
  r.add({}, {});
  r.pass(40 * DAY);
  d.main.end('straddles');
  r.flush();
  const cutoff = Date.parse('2026-01-10T00:00:00Z');
  const folder = join(r.bench.data, 'archive');
  return { r, cutoff, folder, before: rowsAfter(r.sql, 0, 1000) };
}

test('retention archives before it deletes, and leaves the chain and the later boards and reports whole', async () => {
  const { r, cutoff, folder, before } = await aged();
  const later = async () => [
    r.board({ at: '2026-01-10T00:00Z' }),
    await r.report({ from: '2026-01-11', to: '2026-02-01' }),
  ];
  const expected = await later();
  for (let times = 0; times < 2; times++) await archiveBefore(r.sql, cutoff);

  const [file, ...others] = readdirSync(folder);
  const archived = gunzipSync(readFileSync(join(folder, file)))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([archived, others]).toEqual([before.slice(0, -2), []]);
  expect(rowsAfter(r.sql, 0, 1000)).toMatchObject([...before.slice(-2), { state: 'archived' }]);
  expect(await verifyChain(r.sql)).toMatchObject({ problem: null, checked: before.length + 1, absent: [] });
  expect(await later()).toEqual(expected);
  expect(expected[0].events.map(({ address }) => address)).toEqual(['kept', 'straddles']);
  expect(r.board({ entry: 3 })).toMatchObject({ coverage: 'before-history', keptFrom: '2026-01-01T13:00:00.000Z' });
  const archivedTo = (from) => [r.search({ from }).archivedTo, r.logbook({ from }).archivedTo];
  expect(['2026-01-01', '2026-01-02'].flatMap(archivedTo)).toEqual([
    ...Array(2).fill('2026-01-01T13:00:00.000Z'),
    null,
    null,
  ]);
  const count = (from) => r.sql.value(`SELECT count(*) FROM ${from}`);
  expect(
    [
      "TermSet WHERE terms LIKE '%secret%'",
      "TermSearch('secret')",
      'HistoryUser',
      'Command',
      'Incident',
      'Span',
      'Run',
    ].map(count),
  ).toEqual([0, 0, 0, 0, 1, 2, 1]);

  writeFileSync(
    join(folder, file),
    gzipSync(archived.map((row) => `${JSON.stringify(row).replace('secret', 'lie')}\n`).join('')),
  );
  expect(await problemOf(r.sql)).toBe(`Entry ${before.find(({ kind }) => kind === 'note').id} was changed.`);
  const doubled = [...archived.slice(0, 2), { ...archived[1], text: 'Slipped in' }, ...archived.slice(2)];
  writeFileSync(join(folder, file), gzipSync(doubled.map((row) => `${JSON.stringify(row)}\n`).join('')));
  expect(await problemOf(r.sql)).toContain('number 2 was added');
  writeFileSync(join(folder, file), 'not gzip');
  expect(await problemOf(r.sql)).toContain('cannot be read');
  rmSync(join(folder, file));
  expect(await verifyChain(r.sql)).toMatchObject({ problem: null, checked: 3, absent: [file] });
});

test('nothing is deleted if the archive cannot be written', async () => {
  const { r, cutoff, folder, before } = await aged();
  writeFileSync(folder, 'A file where the folder should be');
  await expect(archiveBefore(r.sql, cutoff)).rejects.toThrow();
  expect(rowsAfter(r.sql, 0, 1000)).toEqual(before);
});

test('entries from a clock that stood in 1970 take no younger ones into the archive', async () => {
  const r = await records();
  r.add({}, { at: '1970-01-01T00:00:00Z' }, { at: '1970-01-01T00:00:01Z' }, {});
  await archiveBefore(r.sql, Date.now() - 30 * DAY);
  expect(r.search().entries).toHaveLength(4);
});
