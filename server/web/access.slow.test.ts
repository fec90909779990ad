// Who may do what, against the built product.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { io } from 'socket.io-client';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { bearer, cli, client, Workbench, writeSite } from '../testing/watchroom';

const PASSWORD = 'a long password';
const bench = new Workbench();
let station, nobody, admin, firstRun;

beforeAll(async () => {
  const config = writeSite(bench, { serial: { path: join(bench.folder, 'unplugged') } });
  station = await bench.start(['serve', '--config', config]);
  nobody = client(station.url);
  const setup = (token, username, password = PASSWORD) => nobody('POST', '/setup', { token, username, password });
  const token = station.setupLink.split('#')[1];
  firstRun = [
    await setup('wrong', 'first'),
    await setup(token, 'first', 'short'),
    await setup(token, 'first'),
    await setup(token, 'second'),
  ];
  admin = client(station.url, { cookie: firstRun[2].cookie });
});
afterAll(() => bench.clear());

async function signedIn(username, role) {
  const { body: user } = await admin('POST', '/users', { username, password: PASSWORD, role });
  const { cookie, headers } = await nobody('POST', '/session', { username, password: PASSWORD });
  return { ...user, cookie, headers, call: client(station.url, { cookie }) };
}

function socket(options) {
  const connection = io(station.url, { transports: ['websocket'], reconnection: false, forceNew: true, ...options });
  onTestFinished(() => connection.close());
  const next = (...names) =>
    Promise.race(names.map((name) => new Promise((resolve) => connection.once(name, () => resolve(name)))));
  return {
    opened: next('snapshot', 'connect_error'),
    closed: new Promise((resolve) => connection.once('disconnect', resolve)),
    connection,
  };
}

test('the printed link creates one admin, once, and survives a password that is too short', async () => {
  expect(firstRun.map(({ status }) => status)).toEqual([403, 400, 201, 403]);
  expect((await admin('GET', '/session')).body).toMatchObject({
    setupNeeded: false,
    identity: { name: 'first', role: 'admin' },
  });
});

test('every route but three needs an identity, a viewer changes nothing, and the admin routes need an admin', async () => {
  const { paths } = (await admin('GET', '/openapi.json')).body;
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => ({ method: method.toUpperCase(), path: path.replace(/\{(\w+)\}/g, ':$1') })),
  );
  const viewer = client(station.url, bearer(bench.token('viewer')));
  const technician = client(station.url, bearer(bench.token('technician')));
  const [open, forbidden, viewersChanges] = [[], [], []];
  for (const { method, path } of routes) {
    const body = method === 'GET' ? undefined : {};
    if ((await nobody(method, path, body)).status !== 401) open.push(`${method} ${path}`);
    if ((await technician(method, path, body)).status === 403) forbidden.push(path);
    if (method !== 'GET' && (await viewer(method, path, body)).status !== 403) viewersChanges.push(path);
  }
  expect(new Set(viewersChanges)).toEqual(new Set(['/session', '/session/password', '/setup']));
  expect(open).toEqual(['GET /session', 'POST /session', 'POST /setup']);
  const isForAdmins = ({ method, path }) =>
    /^\/(users|tokens|site-file|notifications|point-list)|^PATCH \/panels/.test(
      path.startsWith('/panels') ? `${method} ${path}` : path,
    );
  const editsSiteData = ({ method, path }) => method !== 'GET' && /^\/(plans|procedures)/.test(path);
  expect(forbidden).toEqual(
    routes.filter((route) => isForAdmins(route) || editsSiteData(route)).map(({ path }) => path),
  );
});

test('a real site has no one-tap login and no scenarios', async () => {
  expect((await nobody('GET', '/session')).body).toMatchObject({ simulation: false, oneTapRoles: [] });
  expect((await nobody('POST', '/simulation/session', { role: 'operator' })).status).toBe(401);
  expect((await admin('GET', '/simulation/scenarios')).status).toBe(404);
});

test("a page from another origin cannot use a browser's cookie", async () => {
  const { cookie, call, headers } = await signedIn('Zoë', 'operator');
  expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
  for (const origin of ['http://elsewhere.test', 'null', 'http://127.0.0.1:1']) {
    expect((await call('POST', '/commands', {}, { origin })).body.error.code).toBe('foreign-origin');
    expect(await socket({ extraHeaders: { cookie, origin } }).opened).toBe('connect_error');
  }
  expect(await socket({ extraHeaders: { cookie, origin: station.url } }).opened).toBe('snapshot');
});

test.each([
  ['signs-out', (user) => user.call('DELETE', '/session')],
  ['is-removed', (user) => admin('DELETE', `/users/${user.id}`)],
  ['gets-a-new-password', (user) => admin('PATCH', `/users/${user.id}`, { password: 'another long one' })],
  ['is-reset', (user) => cli('user', 'reset', '--data', bench.data, '--name', user.name)],
])('a user who %s loses the socket and the API', async (name, happen) => {
  const user = await signedIn(name, 'viewer');
  const { opened, connection } = socket({ extraHeaders: { cookie: user.cookie } });
  expect(await opened).toBe('snapshot');
  await happen(user);
  // Well before the check that each socket gets once a minute.
  await vi.waitUntil(() => connection.disconnected, 10_000);
  expect((await user.call('GET', '/events')).status).toBe(401);
});

test('a new role closes the sockets of that user alone, who can connect again', async () => {
  const [user, other] = [await signedIn('promoted', 'viewer'), await signedIn('bystander', 'viewer')];
  const [own, others] = [user, other].map(({ cookie }) => socket({ extraHeaders: { cookie } }));
  await Promise.all([own.opened, others.opened]);
  await admin('PATCH', `/users/${user.id}`, { role: 'operator' });
  expect(await own.closed).toBe('io server disconnect');
  expect((await user.call('GET', '/session')).body.identity.role).toBe('operator');
  expect(await socket({ extraHeaders: { cookie: user.cookie } }).opened).toBe('snapshot');
  expect(others.connection.connected).toBe(true);
});

test('a new role holds at once, and the last admin stays', async () => {
  const user = await signedIn('demoted', 'operator');
  await admin('PATCH', `/users/${user.id}`, { role: 'viewer' });
  expect((await user.call('POST', '/commands', {})).status).toBe(403);
  const { id } = firstRun[2].body;
  expect((await admin('DELETE', `/users/${id}`)).body.error.code).toBe('last-admin');
  expect((await admin('PATCH', `/users/${id}`, { role: 'viewer' })).body.error.code).toBe('last-admin');
});

test('a token works until it is revoked, and neither it nor a password is on disk or in the log', async () => {
  const { body } = await admin('POST', '/tokens', { name: 'bms', role: 'viewer' });
  const { opened, closed } = socket({ auth: { token: body.token } });
  expect(await opened).toBe('snapshot');
  const kept =
    readdirSync(bench.data)
      .map((name) => readFileSync(join(bench.data, name), 'latin1'))
      .join() + station.output.stderr;
  expect([body.id, body.token, PASSWORD].map((text) => kept.includes(text))).toEqual([true, false, false]);
  await admin('DELETE', `/tokens/${body.id}`);
  await closed;
  expect((await client(station.url, bearer(body.token))('GET', '/events')).status).toBe(401);
});

test('the sixth guess is refused, whatever address a header claims, and other names still get in', async () => {
  await signedIn('guessed', 'viewer');
  const guess = (n) =>
    nobody('POST', '/session', { username: 'guessed', password: `guess ${n}` }, { 'x-forwarded-for': `192.0.2.${n}` });
  const answers = await Promise.all([1, 2, 3, 4, 5, 6].map(guess));
  expect(answers.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429]);
  expect((await nobody('POST', '/session', { username: 'FIRST', password: PASSWORD })).status).toBe(204);
});

test.each([
  ['GET', '/history?limit=1001', undefined, 400, 'limit'],
  ['GET', '/history?cursor=abc', undefined, 400, 'cursor'],
  ['GET', '/history?kind=raised,fire', undefined, 400, 'Choose from raised'],
  ['GET', '/history?panel=a&panel=b', undefined, 400, 'panel'],
  ['GET', '/history?from=yesterday', undefined, 400, 'from: Write a day'],
  ['GET', '/history?to=2026-02-30', undefined, 400, 'to: There is no such day'],
  ['GET', '/history?from=2026-03-03&to=2026-03-01', undefined, 400, 'ends before it begins'],
  ['GET', '/history?q=***', undefined, 400, 'letter or digit'],
  ['GET', '/history?q=a+b+c+d+e+f+g+h+i+j+k', undefined, 400, '10 words'],
  ['GET', '/history/export?from=2026-01-01T25:00', undefined, 400, 'from'],
  ['GET', '/history/board', undefined, 400, 'either at or entry'],
  ['GET', '/reports?from=2026-13-01', undefined, 400, 'from'],
  ['GET', '/incidents/1e0', undefined, 404, 'no such incident'],
  ['PUT', '/incidents/1/classification', { verdict: 'false-alarm' }, 400, 'cause'],
  ['PUT', '/incidents/1/classification', { verdict: 'fire', cause: 'dust' }, 400, 'Only a false alarm'],
  ['PUT', '/incidents/1/classification', { verdict: 'fire' }, 404, 'no such incident'],
  ['POST', '/logbook', { work: 'repair', text: ' ' }, 400, 'text'],
  ['POST', '/logbook', { work: 'repair', text: 'Done', panel: 'none' }, 404, 'no panel none'],
  ['GET', '/panels/main/points/W.A1.97', undefined, 404, 'W.A1.97'],
  ['GET', '/commands/none', undefined, 404, 'no such command'],
  ['POST', '/commands', { action: 'reset' }, 400, 'event'],
  ['POST', '/commands', { reason: 'x'.repeat(20_000) }, 413, '16 KB'],
  ['POST', '/commands', { action: 'disable', panel: 'main', address: 'W.A1.01' }, 409, 'offline'],
  ['POST', '/users', { username: 'FIRST', password: PASSWORD, role: 'viewer' }, 409, 'taken'],
])('%s %s names what is wrong', async (method, path, body, status, cause) => {
  expect(await admin(method, path, body)).toMatchObject({
    status,
    body: { error: { message: expect.stringContaining(cause) } },
  });
});

test("the console's folder is all that is served", async () => {
  const status = async (path) => (await fetch(station.url + path)).status;
  expect(await Promise.all(['/', '/events', '/nothing', '/..%2fserver/main.js', '/%00'].map(status))).toEqual([
    200, 200, 404, 404, 404,
  ]);
});
