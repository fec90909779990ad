import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Hono } from 'hono';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openRecords } from '../journal/record-store';
import { bearer, client, Workbench, writeSite } from '../testing/watchroom';
import { FIRST_ANSWERS, Repeats } from './repeats';

const key = (value) => ({ 'idempotency-key': value });

describe('a station', () => {
  const bench = new Workbench();
  const entry = (text, more) => ({ work: 'repair', text, ...more });
  let config, station, tokens, admin;
  const count = async (text) => (await admin('GET', `/history?kind=service&q=${text}`)).body.entries.length;
  async function start() {
    station = await bench.start(['serve', '--config', config]);
    admin = client(station.url, bearer(tokens[0]));
  }
  beforeAll(async () => {
    config = writeSite(bench, { serial: { path: join(bench.folder, 'unplugged') } });
    tokens = [bench.token('admin'), bench.token('operator')];
    await start();
  });
  afterAll(() => bench.clear());

  test("does once what is sent three times at once, and keeps each caller's keys apart", async () => {
    const answers = await Promise.all([1, 2, 3].map(() => admin('POST', '/logbook', entry('Siren'), key('a'))));
    expect(answers.map(({ status, body }) => [status, body])).toEqual(Array(3).fill([201, answers[0].body]));
    expect(answers[2].headers.get('cache-control')).toBe('no-store');
    expect(await count('Siren')).toBe(1);
    await client(station.url, bearer(tokens[1]))('POST', '/logbook', entry('Siren'), key('a'));
    expect(await count('Siren')).toBe(2);
  });

  test('lets a failed attempt be tried again, and refuses a used key with another body', async () => {
    const post = (body, value = 'b') => admin('POST', '/logbook', body, key(value));
    expect((await post(entry('Cable', { panel: 'none' }))).status).toBe(404);
    expect((await post(entry('Cable'))).status).toBe(201);
    expect(await post(entry('Cable too'))).toMatchObject({ status: 409, body: { error: { code: 'key-reused' } } });
    expect((await post(entry('Cable'), 'x'.repeat(201))).body.error.message).toContain('200 characters');
    expect(await count('Cable')).toBe(1);
  });

  test('signs the first admin in again after a lost answer', async () => {
    const first = { token: station.setupLink.split('#')[1], username: 'first', password: 'a long password' };
    const setUp = () => client(station.url)('POST', '/setup', first, key('c'));
    const [{ cookie }, again] = [await setUp(), await setUp()];
    expect(again).toMatchObject({ status: 201, cookie });
    expect((await client(station.url, { cookie })('GET', '/users')).status).toBe(200);
  });

  test('remembers an answer over a restart, and keeps a secret off the disk', async () => {
    const create = () => admin('POST', '/tokens', { name: 'bms', role: 'viewer' }, key('d'));
    const { token } = (await create()).body;
    expect((await create()).body.token).toBe(token);
    const { body } = await admin('POST', '/logbook', entry('Battery'), key('d'));
    await station.stop();
    const kept = readdirSync(bench.data).map((name) => readFileSync(join(bench.data, name), 'latin1'));
    expect([token, 'session_token'].filter((secret) => kept.join().includes(secret))).toEqual([]);
    await start();
    expect((await admin('POST', '/logbook', entry('Battery'), key('d'))).body).toEqual(body);
    expect(await count('Battery')).toBe(1);
  });

  test('publishes the header on each POST that creates something', async () => {
    const { paths } = (await admin('GET', '/openapi.json')).body;
    const lacksIt = ({ post }) => post && !post.parameters.some(({ name }) => name === 'Idempotency-Key');
    expect(
      Object.keys(paths)
        .filter((path) => lacksIt(paths[path]))
        .sort(),
    ).toEqual(['/point-list/preview', '/session']);
  });
});

describe('an answer is forgotten', () => {
  function counter(padding = 0) {
    const stored = openRecords(FIRST_ANSWERS, [], { record: () => undefined }, () => undefined);
    const repeats = new Repeats(stored);
    let done = 0;
    const app = new Hono().post('/', (call) =>
      repeats.once({ method: 'POST' }, call, 'ann', async () => call.text(String(++done).padEnd(padding))),
    );
    const post = async (value) =>
      Number(await (await app.request('/', { method: 'POST', headers: key(value) })).text());
    return { post, stored };
  }

  test('after 24 hours', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const { post, stored } = counter();
    await post('a');
    vi.advanceTimersByTime(24 * 3_600_000 - 1);
    expect(await post('a')).toBe(1);
    vi.advanceTimersByTime(1);
    expect([await post('b'), stored.size, await post('a')]).toEqual([2, 1, 3]);
  });

  test.each([
    [2000, 0, 2001],
    [4, 8 * 2 ** 20, 0],
  ])('after %i later ones of %i characters', async (later, padding, kept) => {
    const { post, stored } = counter(padding);
    for (let n = 0; n <= later; n++) await post(`key ${n}`);
    expect([await post('key 1'), await post('key 0'), stored.size]).toEqual([2, later + 2, kept]);
  });
});
