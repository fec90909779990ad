// The history's routes and the audit entries, against the built product.

import { once } from 'node:events';
import { get } from 'node:http';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { prepareDataFolder } from '../journal/data-folder';
import { Sql } from '../storage/sql';
import { append } from '../journal/append';
import { udpPanel } from '../journal/testing/udp-panel';
import { bearer, cli, client, Workbench } from '../testing/watchroom';

const PASSWORD = 'a long password';
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
let bench;
beforeEach(() => (bench = new Workbench()));
afterEach(() => bench.clear());

async function site() {
  const headers = bearer(bench.token('admin'));
  const { panel, serve } = await udpPanel(bench);
  const s = {
    panel,
    headers,
    call: (...request) => client(s.station.url, headers)(...request),
    get: async (path) => (await s.call('GET', path)).body,
    start: async (...changes) => (s.station = await serve(...changes)),
    async signIn(username, role) {
      await s.call('POST', '/users', { username, password: PASSWORD, role });
      return (await client(s.station.url)('POST', '/session', { username: username.toUpperCase(), password: PASSWORD }))
        .cookie;
    },
  };
  await s.start();
  return s;
}

test('an alarm is found, told as an incident, classified, reported, logged and exported', async () => {
  const s = await site();
  await eventually(async () => (await s.get('/panels')).panels[1].status).toBe('online');
  s.panel.setCause('N1.10', 'alarm-1', true);
  await eventually(async () => (await s.get('/events')).events).toHaveLength(1);
  const [event] = (await s.get('/events')).events;
  const { incident } = await s.get(`/events/${event.id}/incident`);
  await s.call('POST', '/commands', { action: 'acknowledge', event: event.id });

  const [raised] = (await s.get('/history?q=cafe+alarme&kind=raised&kind=ended&category=alarm,fault')).entries;
  expect(raised).toMatchObject({
    id: incident.id,
    event: event.id,
    panelTime: expect.stringMatching(/^20\d\d-.*T.*:\d\d$/),
  });
  expect(await s.get(`/history/board?entry=${raised.id}`)).toMatchObject({
    coverage: 'running',
    events: [{ ...event, order: Number(raised.id) }],
  });

  const verdict = { verdict: 'false-alarm', cause: 'cooking', remark: 'Toast' };
  const {
    body: { stored, ...classification },
  } = await s.call('PUT', `/incidents/${incident.id}/classification`, verdict);
  expect([stored, classification]).toMatchObject([true, { ...verdict, user: 'admin-token' }]);
  expect((await s.get('/incidents')).incidents).toMatchObject([
    { classification, acknowledged: { user: 'admin-token' } },
  ]);
  expect((await s.get(`/incidents/${incident.id}`)).timeline.at(-1)).toMatchObject({
    kind: 'classified',
    text: 'Toast',
  });
  expect(await s.get('/reports')).toMatchObject({
    totals: { alarm: 1 },
    falseAlarms: { byPoint: { items: [{ name: 'Café' }] } },
  });

  const visit = { work: 'inspection', text: 'All in order', by: 'Acme', panel: 'main', day: '2026-02-27' };
  expect((await s.call('POST', '/logbook', visit)).status).toBe(201);
  const { entries, head } = await s.get('/logbook?panel=main');
  expect(entries.at(-1)).toMatchObject({
    kind: 'service',
    state: 'inspection',
    name: 'Acme',
    details: { day: visit.day },
  });
  expect(cli('verify', '--data', bench.data, '--head', `${head.id}:${head.hash}`).status).toBe(0);

  const cookie = await s.signIn('zoe', 'viewer');
  const download = () =>
    fetch(`${s.station.url}/api/v1/history/export?kind=classified&ticket=mine`, {
      headers: { cookie, 'accept-language': 'es, fr-BE;q=0.8' },
    });
  const response = await download();
  expect(response.headers.get('content-disposition')).toMatch(/^attachment; filename="watchroom-[\d-]+\.csv"$/);
  expect(await response.text()).toMatch(/^N°;Heure.*\r\n.*Fausse alarme \(Cuisson\);Café;Main building.*\r\n$/);
  const zoe = client(s.station.url, { cookie });
  expect((await zoe('GET', '/history/exports/mine')).body).toEqual({
    state: 'done',
    rows: 1,
    fraction: 1,
    problem: null,
    problemCode: null,
  });
  expect((await s.call('GET', '/history/exports/mine')).status).toBe(404);
  await zoe('PATCH', '/session', { language: 'de' });
  expect(await (await download()).text()).toContain('Fehlalarm (Kochen)');
  expect(await s.get('/history/users')).toEqual({ users: ['admin-token', 'zoe'] });
});

test('logins, refusals, accounts, the site file, starts and stops are entries', async () => {
  const s = await site();
  const viewer = client(s.station.url, { cookie: await s.signIn('zoe', 'viewer') });
  const nobody = client(s.station.url);
  await nobody('POST', '/session', { username: 'Zoe', password: 'wrong' });
  for (let n = 0; n < 30; n++) await nobody('POST', '/session', { username: 'my password', password: '' });
  await viewer('POST', '/commands', { action: 'disable', panel: 'main', address: 'N1.10' });
  await s.call('POST', '/commands', { action: 'reset', event: 'none' });
  await s.call('POST', '/commands', { action: 'dance' });
  expect(await s.station.stop()).toBe(0);
  await s.start({ site: 'Renamed' }, { allowTestAlarm: true });
  await eventually(async () => (await s.get('/history?q=site+file')).entries).toHaveLength(2);
  await s.station.stop('SIGKILL');
  await s.start({ site: 'Renamed' }, { allowTestAlarm: true });

  const told = async () =>
    (await s.get('/history?kind=station&order=oldest')).entries.map(
      ({ state, user, text }) => `${state} ${user}: ${text}`,
    );
  await eventually(told).toEqual([
    'account-changed null: Created the token admin-token as admin, at the command line',
    'started null: Watchroom started',
    'account-changed admin-token: Added the user zoe as viewer',
    'signed-in zoe: Signed in from 127.0.0.1',
    'sign-in-failed zoe: A sign-in from 127.0.0.1 failed',
    ...Array(5).fill('sign-in-failed null: A sign-in from 127.0.0.1 failed'),
    ...Array(14).fill('sign-in-failed null: A sign-in from 127.0.0.1 was blocked after too many attempts'),
    'sign-in-failed null: Further failed sign-ins in the last ten minutes: 11',
    'stopped null: Watchroom stopped',
    'started null: Watchroom started',
    'site-changed null: The setting site was changed in the site file',
    'site-changed null: The link lan was changed in the site file',
    'unclean-stop null: Watchroom had stopped without shutting down',
    'started null: Watchroom started',
  ]);
  expect((await s.get('/history?kind=refused')).entries).toMatchObject([
    { action: 'reset', state: 'no-such-event', user: 'admin-token' },
    { action: 'disable', state: 'role-too-low', user: 'zoe', name: 'Café' },
  ]);
  expect(cli('verify', '--data', bench.data).status).toBe(0);
});

test('exports are limited, hold up no search, free their place when cancelled, and break off when they fail', async () => {
  // More than the sockets' buffers hold, so that a download which is not read stays under way.
  const sql = new Sql(await prepareDataFolder(bench.data));
  const entry = { at: new Date().toISOString(), kind: 'message', raw: 'd0'.repeat(2000) };
  sql.write(() => append(sql, Array(12_000).fill(entry)));
  const s = await site();
  const begin = async (ticket) => {
    const request = get(`${s.station.url}/api/v1/history/export?ticket=${ticket}`, { headers: s.headers });
    const [response] = await once(
      request.on('error', () => undefined),
      'response',
    );
    return response.on('error', () => undefined);
  };
  const progress = (ticket) => s.get(`/history/exports/${ticket}`);
  const [first, second, third] = [await begin('a'), await begin('b'), await begin('c')];
  expect([first, second, third].map(({ statusCode }) => statusCode)).toEqual([200, 200, 429]);
  expect(await progress('c')).toMatchObject({ state: 'failed', problem: expect.stringContaining('2 exports') });
  expect((await s.get('/history?limit=1')).entries).toHaveLength(1);
  expect((await progress('a')).state).toBe('running');

  first.destroy();
  await eventually(() => progress('a')).toMatchObject({ state: 'cancelled' });
  expect((await begin('d')).statusCode).toBe(200);

  sql.run('DROP TRIGGER Entry_no_update');
  sql.run("UPDATE Entry SET details = 'damaged' WHERE id = 1");
  await new Promise((resolve) => second.resume().on('close', resolve));
  expect([second.complete, (await progress('b')).state]).toEqual([false, 'failed']);
  expect(await s.station.stop()).toBe(0);
});
