// On a real database.

import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { prepareDataFolder } from '../journal/data-folder';
import { connect } from '../storage/connect';
import { Workbench } from '../testing/watchroom';
import { createAuth } from './auth';

async function signedIn() {
  const bench = new Workbench();
  const database = connect(await prepareDataFolder(bench.data));
  onTestFinished(async () => (await database.$disconnect(), bench.clear()));
  const auth = await createAuth(database, 'site', () => undefined, pino({ level: 'silent' }));
  await auth.users.create({ username: 'ann', password: 'a long password', role: 'viewer' });
  const [cookie] = (await auth.sessions.signIn('ann', 'a long password'))[0].split(';');
  const identify = (given = cookie) => auth.guard.identify({ cookie: given, token: undefined, hosts: [] });
  return { ...auth, database, cookie, identify };
}

test('requests that come together share one lookup, and a later one has its own', async () => {
  const { sessions, identify } = await signedIn();
  const lookups = vi.spyOn(sessions, 'identify');
  expect(await Promise.all([identify(), identify(), identify()])).toMatchObject(Array(3).fill({ name: 'ann' }));
  await identify();
  expect(lookups).toHaveBeenCalledTimes(2);
});

test('a cookie that was good before is judged by the database as it is now', async () => {
  const { database, cookie, identify } = await signedIn();
  expect(await identify()).toMatchObject({ role: 'viewer' });
  expect(await identify(cookie.replace(/\.[^.]+$/, ''))).toBeNull();
  await database.user.updateMany({ data: { role: 'operator', language: 'fr' } });
  expect(await identify()).toMatchObject({ role: 'operator', language: 'fr' });
  await database.session.updateMany({ data: { expiresAt: new Date(Date.now() - 1000) } });
  expect(await identify()).toBeNull();
});
