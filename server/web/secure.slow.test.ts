// HTTPS, proxies and passwords, against the built product.

import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { io } from 'socket.io-client';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { certificate } from '../testing/certificate';
import { eventually } from '../testing/simulated';
import { bearer, cli, client, Workbench, writeSite } from '../testing/watchroom';

let bench, config, ann;
const user = (...words) => cli('user', ...words, '--data', bench.data);
const serve = (...flags) => bench.start(['serve', '--config', config, ...flags]);

beforeEach(() => {
  bench = new Workbench();
  config = writeSite(bench, { serial: { path: join(bench.folder, 'unplugged') } });
  ann = { username: 'Ann', password: user('add', '--name', 'Ann', '--role', 'operator').stdout.trim() };
});
afterEach(() => bench.clear());

test('HTTPS serves the API and the socket, and takes up a renewed certificate but not a bad one', async () => {
  const { cert, key, ca } = certificate(bench.folder, 'station');
  const station = await serve('--tls-cert', cert, '--tls-key', key);
  async function signIn(trusted) {
    const asking = request(`${station.url}/api/v1/session`, { method: 'POST', ca: trusted, agent: false });
    return (await once(asking.end(JSON.stringify(ann)), 'response'))[0].resume().headers;
  }
  expect(await signIn(ca)).toMatchObject({
    'set-cookie': [expect.stringMatching(/HttpOnly.*; Secure$/)],
    'strict-transport-security': 'max-age=86400',
    'content-security-policy': expect.stringContaining("default-src 'self'"),
    'x-content-type-options': 'nosniff',
  });
  const socket = io(station.url, { ca, transports: ['websocket'], auth: { token: bench.token('viewer') } });
  onTestFinished(() => socket.close());
  expect((await new Promise((resolve) => socket.once('snapshot', resolve))).panels).toHaveLength(2);

  writeFileSync(cert, 'half a file');
  station.child.kill('SIGHUP');
  await eventually(() => expect(station.output.stderr).toContain('The certificate in use stays'));
  expect(await signIn(ca)).toHaveProperty('set-cookie');
  const renewed = certificate(bench.folder, 'station');
  station.child.kill('SIGHUP');
  await eventually(async () => expect(await signIn(renewed.ca)).toHaveProperty('set-cookie'));
  expect(socket.connected).toBe(true);
});

test('a certificate that cannot be used stops the start, with the cause', async () => {
  const [one, other] = [certificate(bench.folder, 'one'), certificate(bench.folder, 'other')];
  await expect(serve('--tls-cert', one.cert)).rejects.toThrow('needs both');
  await expect(serve('--tls-cert', one.cert, '--tls-key', other.key)).rejects.toThrow('belong together');
  await expect(serve('--trust-proxy', 'everyone')).rejects.toThrow('Write IP addresses');
});

test.each([
  ['127.0.0.1', '192.0.2.7', true],
  ['192.0.2.1', '127.0.0.1', false],
])('with --trust-proxy %s, a forwarded sign-in is from %s', async (proxy, from, isSecure) => {
  const { url } = await serve('--trust-proxy', proxy);
  const forwarded = { 'x-forwarded-for': '198.51.100.1, 192.0.2.7', 'x-forwarded-proto': 'https' };
  const { headers, cookie } = await client(url, forwarded)('POST', '/session', ann);
  expect(headers.get('set-cookie').includes('Secure')).toBe(isSecure);
  expect(headers.has('strict-transport-security')).toBe(isSecure);
  expect((await client(url, { cookie })('GET', '/history?user=Ann')).body.entries[0].text).toBe(
    `Signed in from ${from}`,
  );
});

test('behind a proxy that leaves the port out of Host, the url in the site file lets people in', async () => {
  const origin = 'https://fire.test:8443';
  writeFileSync(config, JSON.stringify({ ...JSON.parse(readFileSync(config, 'utf8')), url: origin }));
  const { url } = await serve();
  const { status, cookie } = await client(url, { origin })('POST', '/session', ann);
  expect(status).toBe(204);
  const socket = io(url, { transports: ['websocket'], extraHeaders: { origin, cookie, host: 'fire.test' } });
  onTestFinished(() => socket.close());
  expect((await new Promise((resolve) => socket.once('snapshot', resolve))).panels).toHaveLength(2);
});

test("changing one's own password needs the current one, and ends only the other logins", async () => {
  const { url } = await serve();
  const signIn = (password) => client(url)('POST', '/session', { ...ann, password });
  const [here, there] = [await signIn(ann.password), await signIn(ann.password)].map(({ cookie }) =>
    client(url, { cookie }),
  );
  const change = async (caller, current, password = 'a new long password') =>
    (await caller('PUT', '/session/password', { current, password })).status;
  expect(await change(here, 'a guess')).toBe(403);
  expect(await change(here, ann.password, 'short')).toBe(400);
  expect(await change(client(url, bearer(bench.token('admin', 'Ann'))), ann.password)).toBe(409);
  expect(await change(here, ann.password)).toBe(204);
  expect([(await here('GET', '/events')).status, (await there('GET', '/events')).status]).toEqual([200, 401]);
  expect([(await signIn(ann.password)).status, (await signIn('a new long password')).status]).toEqual([401, 204]);
});

test('watchroom user lets an admin back in beside a running station, and spends the first-run link', async () => {
  const { url, setupLink } = await serve();
  expect(user('reset', '--name', 'bob')).toMatchObject({ status: 1, stderr: expect.stringContaining('no user bob') });
  const password = user('reset', '--name', 'ann', '--role', 'admin').stdout.trim();
  expect(user('list').stdout).toMatch(/^admin +Ann\n$/);
  const nobody = client(url);
  expect((await nobody('POST', '/session', ann)).status).toBe(401);
  const admin = client(url, { cookie: (await nobody('POST', '/session', { ...ann, password })).cookie });
  expect((await admin('GET', '/history?q=password')).body.entries[0].text).toContain(
    'Ann as admin, at the command line',
  );
  const late = { token: setupLink.split('#')[1], username: 'eve', password };
  expect((await nobody('POST', '/setup', late)).status).toBe(403);
});
