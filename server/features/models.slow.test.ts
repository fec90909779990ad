// Plans, procedures and walk tests in a running station, with a disk that fails and is damaged.

import { closeSync, openSync, readdirSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { render } from '@/lib/words/text';
import { Sql } from '../storage/sql';
import { copyFormat1, RELEASED } from '../testing/format-1/station';
import { bearer, cli, client, Workbench } from '../testing/watchroom';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"/>';
const SPOT = { spots: [[0.5, 0.5]] };
let bench, site, station, call, plan;

async function start() {
  station = await bench.start(['serve', '--config', site.config]);
  call = client(station.url, bearer(RELEASED.tokens.admin));
}

function inDatabase(work) {
  const sql = new Sql(join(bench.data, 'watchroom.db'));
  try {
    return work(sql);
  } finally {
    sql.close();
  }
}

function damage(table) {
  const [page, size] = inDatabase((sql) => {
    sql.value('PRAGMA wal_checkpoint(TRUNCATE)');
    return [sql.value('SELECT rootpage FROM sqlite_master WHERE name = ?', table), sql.value('PRAGMA page_size')];
  });
  const file = openSync(join(bench.data, 'watchroom.db'), 'r+');
  writeSync(file, Buffer.alloc(size, 0xaa), 0, size, (page - 1) * size);
  closeSync(file);
}

const get = async (path) => (await call('GET', path)).body;
const mark = (address, body = SPOT) => call('PUT', `/plans/${plan.id}/marks/main/${address}`, body);

async function everything() {
  const { tests } = await get('/walk-tests');
  const paths = ['/plans', '/procedures', '/panels/main/points/W.01.01/tested'];
  return [tests, ...(await Promise.all([...paths, ...tests.map(({ id }) => `/walk-tests/${id}`)].map(get)))];
}

beforeEach(async () => {
  bench = new Workbench();
  site = await copyFormat1(bench);
  await start();
  [plan] = (await get('/plans')).plans;
});
afterEach(async () => {
  await bench.clear();
  site.close();
});

test('of writers at once, none undoes another, a name goes to one, and all outlasts a power cut', async () => {
  const statuses = async (requests) => (await Promise.all(requests)).map(({ status }) => status).sort();
  const { latest } = await get('/history');
  const zones = Array.from({ length: 12 }, (_, n) => `W.A1.${10 + n}`);
  const rename = call('PATCH', `/plans/${plan.id}`, { building: 'Hall "A"', floor: 'Étage 2' });
  expect(await statuses([...zones.map((zone) => mark(zone)), rename])).toEqual(Array(13).fill(200));
  expect(await statuses([0, 1].map(() => call('POST', '/plans?building=Shed&floor=1', SVG)))).toEqual([201, 409]);
  const fields = { panel: 'annex', categories: ['fault'], steps: ['Call'], hazards: 'Odd \u0000 and \ud800 signs' };
  expect(await statuses([0, 1].map(() => call('POST', '/procedures', fields)))).toEqual([201, 409]);
  expect((await get(`/plans/${plan.id}`)).marks).toHaveLength(plan.marks.length + 12);

  const before = await everything();
  await station.stop('SIGKILL');
  await start();
  expect(await everything()).toEqual(before);
  const { entries } = await get(`/history?after=${latest}&user=installer`);
  expect(entries.map(({ state }) => state)).toEqual(['procedure-changed', ...Array(14).fill('plan-changed')]);
});

test('a mark changes the revision of its own plan alone, and what has not changed is not sent again', async () => {
  const first = await call('GET', '/plan-revisions');
  const again = () => call('GET', '/plan-revisions', undefined, { 'if-none-match': first.headers.get('etag') });
  expect((await again()).status).toBe(304);
  const { body: marked } = await mark('W.A1.01');
  expect(marked.revision).not.toBe(plan.revision);
  expect((await again()).body.revisions).toEqual(
    first.body.revisions.with(0, { id: plan.id, revision: marked.revision }),
  );
  expect([await get(`/plans/${plan.id}`), (await get('/plans')).plans[0]]).toEqual([marked, marked]);

  await call('DELETE', `/plans/${plan.id}`);
  expect((await call('GET', `/plans/${plan.id}`)).status).toBe(404);
  expect(inDatabase((sql) => sql.rows('SELECT * FROM Mark WHERE planId = ?', plan.id))).toEqual([]);
});

test('a write that fails gets 503, and leaves no change, entry or file', async () => {
  const [before, files] = [await everything(), readdirSync(join(bench.data, 'plans'))];
  const { latest } = await get('/history');
  const failing = ['INSERT ON Mark', 'INSERT ON Plan', 'UPDATE ON Plan', 'INSERT ON Procedure'];
  inDatabase((sql) =>
    failing.forEach((on, n) => sql.run(`CREATE TRIGGER fail${n} BEFORE ${on} BEGIN SELECT RAISE(ABORT, 'full'); END`)),
  );
  const answers = await Promise.all([
    mark('W.03.02'),
    call('POST', '/plans?building=Shed&floor=1', SVG),
    call('PUT', `/plans/${plan.id}/picture`, SVG),
    call('POST', '/procedures', { categories: ['fault'] }),
  ]);
  for (const answer of answers) expect(answer).toMatchObject({ status: 503, body: { error: { code: 'storage' } } });
  expect([await everything(), readdirSync(join(bench.data, 'plans'))]).toEqual([before, files]);
  expect((await get(`/history?after=${latest}&user=installer`)).entries).toEqual([]);

  inDatabase((sql) => failing.forEach((_, n) => sql.run(`DROP TRIGGER fail${n}`)));
  expect((await mark('W.03.02')).status).toBe(200);
});

test('a locked database refuses a change, which works again once it is free', async () => {
  const lock = new Sql(join(bench.data, 'watchroom.db'));
  lock.run('BEGIN IMMEDIATE');
  const refused = await mark('W.A1.01');
  const shown = await get(`/plans/${plan.id}`);
  lock.run('ROLLBACK');
  lock.close();
  expect([refused.status, refused.body.error.code, shown]).toEqual([503, 'storage', plan]);
  await expect.poll(async () => (await mark('W.A1.01')).status, { timeout: 30_000 }).toBe(200);
});

test('plans and procedures are served while their tables cannot be read', async () => {
  const read = () => Promise.all(['/plans', `/plans/${plan.id}`, '/procedures', '/ticks'].map(get));
  const before = await read();
  inDatabase((sql) =>
    ['Mark', 'Plan', 'Procedure'].forEach((name) => sql.run(`ALTER TABLE ${name} RENAME TO No${name}`)),
  );
  expect(await read()).toEqual(before);
});

test('a backup restores all of it, and so does the carry-over from a damaged database', async () => {
  await mark('W.A1.01');
  const before = await everything();
  const backup = join(bench.folder, 'backup');
  expect(cli('backup', '--data', bench.data, '--to', backup).status).toBe(0);
  await station.stop();
  bench.data = join(bench.folder, 'restored');
  expect(cli('restore', '--from', backup, '--data', bench.data).status).toBe(0);
  await start();
  expect(await everything()).toEqual(before);

  await station.stop();
  damage('Entry');
  await start();
  expect((await get('/events')).events.map(({ state }) => state)).toContain('database-damaged');
  expect(await everything()).toEqual(before);
});

/** A second copy of the first release's folder, which no later one has opened. */
async function stopAndCopyAnew() {
  await station.stop();
  site.close();
  bench.data = join(bench.folder, 'anew');
  site = await copyFormat1(bench);
}

test('damage that stops the upgrade of a format-1 database loses none of it', async () => {
  const before = await everything();
  await stopAndCopyAnew();
  // The migrations change this index, and the carry-over does not read it.
  damage('sqlite_autoindex_Fact_1');
  await start();
  expect((await get('/events')).events.map(({ state }) => state)).toContain('database-damaged');
  expect(await everything()).toEqual(before);
});

test('the upgrade takes hazards with signs that a text column cannot hold', async () => {
  await stopAndCopyAnew();
  const odd = JSON.stringify('Hot \ud83d \0 \\ud83d 🔥 oil').slice(1, -1);
  inDatabase((sql) => sql.run("UPDATE Fact SET value = replace(value, 'Hot oil', ?)", odd));
  await start();
  expect((await get('/procedures')).procedures[0].hazards).toBe('Hot \ue83d \ufffd \\ud83d 🔥 oil.\nNo water.');
});

test("a mistake names its field by the label, in the user's language", async () => {
  const inGerman = async (request) => render((await request).body.error.messageCode, 'de');
  const steps = Array.from({ length: 21 }, (_, n) => `Step ${n}`);
  const phones = [{ name: 'Gate', number: 'none' }];
  expect(await inGerman(call('POST', '/procedures', { categories: ['test'], steps, phones }))).toMatch(
    /^Schritte: .*höchstens 20.*; Telefonnummern, Nr\. 1: Beenden Sie jede Zeile mit einer Nummer$/i,
  );
  expect(await inGerman(mark('W.A1.01', { spots: [...SPOT.spots, [0, 0]] }))).toBe(
    'Position: Eine Fläche braucht drei Ecken',
  );
});

test('a hundred who ask for the health list at once all get it, and it follows a new verdict', async () => {
  const answers = await Promise.all(Array.from({ length: 100 }, () => get('/detector-health')));
  for (const { detectors } of answers) expect(detectors[0]).toMatchObject({ name: 'Café', concerns: ['false-alarms'] });
  const { incidents } = await get('/incidents?verdict=false-alarm');
  await call('PUT', `/incidents/${incidents[0].id}/classification`, { verdict: 'fire' });
  expect((await get('/detector-health')).detectors[0].concerns).toEqual([]);
});
