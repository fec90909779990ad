import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../server/storage/connect';
import { BIN } from '../server/testing/watchroom';
import { byName, expect, PASSWORD, test, type Tablet } from './fixtures';

const DAY_MS = 86_400_000;

/** Stands between the page and the station's socket. While `holding`, what the station sends piles up in `held`. */
async function meddle({ page }: Tablet) {
  const line = { holding: false, held: [] as (() => void)[] };
  await page.routeWebSocket(/socket\.io/, (socket) => {
    socket.connectToServer().onMessage((message) => {
      if (line.holding) line.held.push(() => socket.send(message));
      else socket.send(message);
    });
  });
  return line;
}

const pageTime = ({ page }: Tablet) => page.evaluate(() => Date.now());

test('within 3 s of a stall the whole page says so, sounds, and disables commands', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const tablet = await newTablet();
  await tablet.page.clock.install();
  await tablet.enter(station, 'Operator');
  await tablet.button('Canteen: Normal').tap();
  await expect(tablet.button('Off')).toBeEnabled();

  station.child.kill('SIGSTOP');
  // The page's clock goes 3 s on and stops there.
  await tablet.page.clock.pauseAt((await pageTime(tablet)) + 3000);
  await expect(tablet.banner).toContainText(/Not live.*Since \d\d:\d\d:\d\d/);
  await expect(tablet.strip).toContainText(/Alarms not known.*not been live since/);
  await expect(tablet.page).toHaveTitle('Not live · Riverside Works');
  await expect(tablet.count('Alarm: not known')).toBeVisible();
  await expect(tablet.page.getByText(/(Normal|Armed|Online)$/)).toHaveCount(0);
  await expect(tablet.button('Off')).toBeDisabled();
  await tablet.hears('fault');

  station.child.kill('SIGCONT');
  await tablet.page.clock.resume();
  await expect(tablet.strip).toContainText('No alarms');
  await tablet.fallsSilent();
});

test('with the station dead, every page can still be opened, and none leaves the console', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const tablet = await (await newTablet()).enter(station, 'Operator');
  await tablet.simulate('Start fire');
  await expect(tablet.button('Kitchen, ground floor: Fire')).toBeVisible();
  await tablet.open('Maintenance', 'Network');
  await station.stop('SIGKILL');
  await tablet.open('History');
  await expect(tablet.page.getByText('The station does not answer.')).toBeVisible();
  await tablet.pass(DAY_MS);
  await tablet.open('Overview');
  await expect(tablet.button('Canteen: Not known')).toBeVisible();
  await tablet.open('Events');
  await expect(tablet.rows).toContainText([/Kitchen, ground floor.*last known/]);
  await tablet.page.evaluate(() => history.back());
  await expect(tablet.button('Kitchen, ground floor: Fire')).toBeVisible();
  await expect(tablet.banner).toContainText('Not live');
  await tablet.hears('alarm');
});

test('a line that still delivers, but ever later, is not live', async ({ bench, newTablet }) => {
  const tablet = await newTablet();
  const line = await meddle(tablet);
  await tablet.enter(await bench.start(['demo']), 'Viewer');
  line.holding = true;
  const trickle = setInterval(() => line.held.shift()?.(), 1400);
  await expect(tablet.banner)
    .toContainText('Not live')
    .finally(() => clearInterval(trickle));
});

test('a tablet that wakes after hours believes nothing that waited, and jumps to the present', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const [sleeper, desk] = [await newTablet(), await (await newTablet()).enter(station, 'Operator')];
  const line = await meddle(sleeper);
  await sleeper.page.clock.install();
  await sleeper.enter(station, 'Viewer');

  await sleeper.page.clock.pauseAt((await pageTime(sleeper)) + 1000);
  line.holding = true;
  await expect.poll(() => line.held.length).toBeGreaterThan(0);
  await desk.simulate('Start fire');
  await expect(desk.strip).toContainText('Fire Kitchen');
  await sleeper.page.clock.setSystemTime((await pageTime(sleeper)) + 5 * 3_600_000);
  await expect(sleeper.strip).toContainText('No alarms');
  line.held[0]();
  await sleeper.page.clock.runFor(50);
  await expect(sleeper.strip).toContainText('Alarms not known');

  line.holding = false;
  await sleeper.page.clock.resume();
  await expect(sleeper.strip).toContainText(/Fire Kitchen.* \d+ s ago/);
  await expect(sleeper.banner).toBeHidden();
});

test('after an upgrade the page reloads itself, once, and still sounds', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const tablet = await (await newTablet()).enter(station, 'Operator');
  await tablet.open('Events');
  let loads = 0;
  tablet.page.on('load', () => loads++);

  const [root, newer] = [join(BIN, '../..'), join(bench.folder, 'newer')];
  for (const part of ['bin', 'dist', 'prisma', 'package.json'])
    cpSync(join(root, part), join(newer, part), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(newer, 'node_modules'));
  const build = readFileSync(join(root, 'dist/console/build.txt'), 'utf8');
  for (const name of readdirSync(join(newer, 'dist/console'), { recursive: true, encoding: 'utf8' })) {
    const file = join(newer, 'dist/console', name);
    if (/\.(js|txt)$/.test(name))
      writeFileSync(
        file,
        readFileSync(file, 'utf8').replaceAll(build, 'newer').replaceAll('"No open events"', '"All is new"'),
      );
  }

  await station.stop();
  await expect(tablet.banner).toContainText('Not live');
  const same = await bench.start(['demo'], station.port);
  await expect(tablet.page.getByText('No open events')).toBeVisible();
  expect(loads).toBe(0);

  // A real upgrade renames the scripts. Here the cache has to be emptied by hand.
  await (await tablet.page.context().newCDPSession(tablet.page)).send('Network.clearBrowserCache');
  await same.stop();
  const audio = tablet.audioAtStart();
  await bench.start(['demo'], station.port, join(newer, 'bin/watchroom.js'));
  expect(await audio).toBe('running');
  await expect(tablet.page.getByText('All is new')).toBeVisible();
  expect(loads).toBe(1);
});

test('a command tapped offline fails at once and is never sent; the next carries seq and a key', async ({
  bench,
  newTablet,
}) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Operator');
  const sent = [];
  tablet.page.on('request', (request) => request.url().endsWith('/commands') && sent.push(request));
  await tablet.simulate('Start fire');
  await expect(tablet.acknowledge).toBeEnabled();

  await tablet.page.context().setOffline(true);
  await expect(tablet.acknowledge).toBeDisabled();
  await tablet.acknowledge.tap({ force: true });
  await expect(tablet.outcomes).toContainText(/Acknowledge: failed.*Nothing was sent/);
  await tablet.page.context().setOffline(false);
  await expect(tablet.acknowledge).toBeEnabled();
  expect(sent).toEqual([]);

  await tablet.acknowledge.tap();
  await expect(tablet.outcomes).toHaveText(/^Acknowledge: confirmed/);
  expect(sent.map((request) => [request.postDataJSON().seq, request.headers()['idempotency-key']])).toEqual([
    [expect.any(Number), expect.stringMatching(/^[\d-]{16,}$/)],
  ]);
});

test('a tap that met a frozen station is never carried out', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const tablet = await (await newTablet()).enter(station, 'Operator');
  await tablet.simulate('Damage detector');
  await tablet.page.route('**/commands', (route) => (station.child.kill('SIGSTOP'), route.continue()));
  const tap = tablet.page.waitForRequest('**/commands');
  await tablet.acknowledge.tap();
  await expect(tablet.outcomes).toContainText(/Acknowledge: not confirmed.*does not answer/);
  station.child.kill('SIGCONT');

  await expect(tablet.button('Paint shop: Normal')).toBeVisible();
  // The browser has hung up on its request. A proxy might still deliver it.
  await tablet.page.unroute('**/commands');
  const deliver = (body) =>
    fetch('/api/v1/commands', { method: 'POST', headers: { 'content-type': 'application/json' }, body }).then(
      ({ status }) => status,
    );
  expect(await tablet.page.evaluate(deliver, (await tap).postData())).toBe(409);
  await expect(tablet.rows.filter({ hasText: 'aisle B' })).toContainText('Not acknowledged');
  await tablet.open('History');
  await expect(tablet.history).toContainText('demo-operator was refused the command “Acknowledge”');
  await expect(tablet.history).not.toContainText('gave the command');
});

test('a wall display goes on for half a year untouched, and sounds if its user is removed', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const admin = await (await newTablet()).setUp(station);
  await admin.open('Setup', 'Users');
  await admin.page.getByLabel('Name').fill('hall');
  await admin.page.getByLabel('Password').fill(PASSWORD);
  await admin.page.getByLabel('Role', { exact: true }).selectOption('viewer');
  await admin.button('Add user').tap();
  const listed = admin.page.getByRole('listitem').filter({ hasText: 'hall' });
  await expect(listed).toBeVisible();

  const wall = await (await newTablet({ viewport: { width: 1920, height: 1080 } })).signIn(station, 'hall');
  await wall.openMenu();
  await wall.button('Wall display').tap();
  await expect(wall.page).toHaveURL(`${byName(station.url)}/wall/`);
  await expect(wall.strip).toContainText('No alarms');

  // Time passes by moving the end of the login nearer, at the station and in the browser.
  const database = connect(join(bench.data, 'watchroom.db'));
  const context = wall.page.context();
  const daysLeft = async () => Math.round(((await context.cookies())[0].expires * 1000 - Date.now()) / DAY_MS);
  for (let day = 0; day < 180; day += 20) {
    const { id, expiresAt } = await database.session.findFirstOrThrow({ where: { user: { name: 'hall' } } });
    await database.session.update({ where: { id }, data: { expiresAt: new Date(+expiresAt - 20 * DAY_MS) } });
    await context.addCookies(
      (await context.cookies()).map((cookie) => ({ ...cookie, expires: cookie.expires - 20 * 86_400 })),
    );
    expect(await daysLeft()).toBe(10);
    await wall.pass(3_600_000);
    await expect.poll(daysLeft).toBe(30);
  }
  await database.$disconnect();

  await station.stop();
  await expect(wall.banner).toContainText('Not live');
  await bench.start(['demo'], station.port);
  await expect(wall.strip).toContainText('No alarms');
  await admin.simulate('Start fire');
  await expect(wall.rows).toContainText(['Kitchen, ground floor']);
  await wall.hears('alarm');

  await listed.getByRole('button', { name: 'Remove' }).tap();
  await admin.confirm('Remove');
  await expect(wall.page.getByText('This screen has been signed out')).toBeVisible();
  await expect(wall.strip).toBeHidden();
  await wall.hears('fault');
  await wall.page.reload();
  await expect(wall.page.getByText('This screen has been signed out')).toBeVisible();
  await wall.hears('fault');
  await wall.page.getByLabel('Name').tap();
  await wall.fallsSilent();

  await admin.openMenu();
  await admin.button('Sign out').tap();
  await expect(admin.dialog).toContainText('will not warn of a fire');
  await admin.confirm('Sign out');
  await expect(admin.button('Sign in')).toBeVisible();
  await expect(admin.page.getByText('This screen has been signed out')).toBeHidden();
  await admin.fallsSilent();
});

test('an error in one part leaves the alarm showing, and one in the frame sounds and loads the page again', async ({
  bench,
  newTablet,
}) => {
  const tablet = await newTablet();
  let spoils = false;
  await tablet.page.routeWebSocket(/socket\.io/, (socket) => {
    socket
      .connectToServer()
      .onMessage((message) =>
        socket.send(spoils ? String(message).replaceAll(/"raisedAt":"[^"]*"/g, '"raisedAt":"never"') : message),
      );
  });
  await tablet.enter(await bench.start(['demo']), 'Operator');
  await tablet.simulate('Start fire');
  await tablet.page.route('**/api/v1/history?*', (route) =>
    route.fulfill({ json: { entries: [{ id: '1', at: 'never', kind: 'raised' }] } }),
  );
  await tablet.button('Kitchen, ground floor: Fire').tap();
  await expect(tablet.page.getByText('This part of the console has failed')).toBeVisible();
  await expect(tablet.acknowledge).toBeEnabled();
  await tablet.hears('alarm');
  await tablet.button('Try again').tap();

  spoils = true;
  await tablet.acknowledge.tap();
  await expect(tablet.page.getByText('The console has failed')).toBeVisible();
  spoils = false;
  await tablet.hears('fault');
  await expect(tablet.strip).toContainText('Fire Kitchen');
});
