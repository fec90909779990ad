// Today's station on the data folder that the first release wrote.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Sql } from '../storage/sql';
import { answerOf, copyFormat1, RELEASED } from '../testing/format-1/station';
import { bearer, cli, client, Workbench } from '../testing/watchroom';

const ANSWERS = JSON.parse(readFileSync(new URL('../testing/format-1/answers.json', import.meta.url), 'utf8'));
const bench = new Workbench();
let site, url;

beforeAll(async () => {
  site = await copyFormat1(bench);
  ({ url } = await bench.start(['serve', '--config', site.config]));
});
afterAll(async () => {
  await bench.clear();
  site.close();
});

// An answer may have gained fields. The exports are the old entries in the four languages.
test.each(Object.keys(ANSWERS))('%s answers as it did', async (path) => {
  expect(await answerOf(url, path)).toMatchObject(ANSWERS[path]);
});

test('passwords, tokens and a login still hold', async () => {
  const signedIn = await client(url)('POST', '/session', { username: 'tess', password: RELEASED.password });
  const identities = [{ cookie: signedIn.cookie }, { cookie: RELEASED.cookie }, bearer(RELEASED.tokens.viewer)].map(
    async (headers) => (await client(url, headers)('GET', '/session')).body.identity,
  );
  expect(await Promise.all(identities)).toMatchObject([
    { name: 'tess', role: 'technician' },
    { name: 'olga', role: 'operator', language: 'nl' },
    { name: 'bms', role: 'viewer' },
  ]);
});

test("a repeat of a command gets the first one, by that command's key", async () => {
  const { key, request, id } = RELEASED.command;
  const call = client(url, bearer(RELEASED.tokens.admin));
  expect((await call('POST', '/commands', request, { 'idempotency-key': key })).body.id).toBe(id);
});

test('the outbox is sent, and the escalation goes on to its next step', async () => {
  const sent = () => site.notified.map(({ path, body }) => `${path} ${JSON.parse(body).events[0].name}`).sort();
  await expect.poll(sent, { timeout: 60_000 }).toEqual(['/guard Kitchen', '/manager Kitchen']);
});

test('the chain is whole from the archive to the new entries, through the head that the release printed', () => {
  const [head] = /\d+:[\da-f]{64}/.exec(RELEASED.verify);
  const { status, stdout } = cli('verify', '--data', bench.data, '--head', head);
  expect([status, stdout]).toEqual([0, expect.not.stringContaining('Not checked')]);
  expect(Number(/Entries checked: (\d+)/.exec(stdout)[1])).toBeGreaterThan(parseInt(head));
});

test('no record is left behind, and no feature has met one that it cannot read', async () => {
  const sql = new Sql(join(bench.data, 'watchroom.db'));
  const left = sql.rows("SELECT * FROM FeatureRecord WHERE type IN ('plans', 'procedures', 'walk-tests', 'tested')");
  sql.close();
  const { events } = (await client(url, bearer(RELEASED.tokens.viewer))('GET', '/events')).body;
  expect([left, events.filter(({ state }) => state === 'feature-fault')]).toEqual([[], []]);
});

test('a command refuses to migrate the folder under an older station that still runs on it', async () => {
  const other = new Workbench();
  onTestFinished(() => other.clear());
  (await copyFormat1(other)).close();
  const lock = new Sql(join(other.data, 'station.lock'));
  lock.run('BEGIN EXCLUSIVE');
  expect(() => other.token('viewer')).toThrow('An older Watchroom is running');
  lock.run('ROLLBACK');
  expect(other.token('viewer')).toMatch(/^wr_/);
});
