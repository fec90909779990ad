import { byName, expect, test } from './fixtures';
import { startFullPanel } from '../server/testing/full-panel';

test('the most severe unacknowledged event sounds, whatever the page and filter, and each new alarm is heard', async ({
  bench,
  newTablet,
}) => {
  const { station, simulator } = await startFullPanel(bench);
  const tablet = await (await newTablet()).setUp(station);
  await expect(tablet.page).toHaveTitle('Full site');

  simulator.type('fault N1.1');
  await tablet.hears('fault');
  await tablet.count('Fault: 1 unacknowledged of 1').tap();
  simulator.type('state N1.2 prealarm');
  await tablet.hears('prealarm');
  simulator.type('fire N1.3');
  await tablet.hears('alarm');
  await expect(tablet.rows).toHaveText([/component 1.*Open circuit/]);
  await expect(tablet.page).toHaveTitle('Alarm 1/1 · Pre-alarm 1/1 · Fault 1/1 · Full site');

  await tablet.open('History');
  await expect.poll(() => tablet.chimes()).toBe(1);
  await tablet.page.waitForTimeout(1500);
  simulator.type('fire N1.4');
  await expect.poll(() => tablet.chimes()).toBe(2);

  await tablet.acknowledge.tap();
  await expect(tablet.page).toHaveTitle(/^Alarm 1\/2/);
  await tablet.acknowledge.tap();
  await tablet.hears('prealarm');
  await tablet.acknowledge.tap();
  await tablet.hears('fault');
  expect(await tablet.chimes()).toBe(2);
});

test('a mute is for one console, acknowledges nothing, and ends with a new alarm or after two minutes', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const [tablet, other] = [
    await (await newTablet()).enter(station, 'Operator'),
    await (await newTablet()).enter(station, 'Operator'),
  ];
  await tablet.simulate('Start fire');
  await tablet.button('Mute 2 min').tap();
  await tablet.fallsSilent();
  await expect(tablet.page.getByRole('button', { name: /^Muted 1\d\d s$/ })).toBeVisible();
  await other.hears('alarm');

  await tablet.simulate('Ignite paint shop');
  await tablet.hears('alarm');
  await tablet.button('Mute 2 min').tap();
  await tablet.fallsSilent();
  await tablet.pass(120_000);
  await tablet.hears('alarm');
  await expect(other.count('Alarm: 2 unacknowledged of 2')).toBeVisible();
});

test('a page that the browser keeps silent says so until one tap, which does not mute', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const first = await (await newTablet()).enter(station, 'Operator');
  await first.simulate('Start fire');
  await first.hears('alarm');

  const tablet = await newTablet({ storageState: await first.page.context().storageState() });
  const audio = tablet.audioAtStart();
  await tablet.page.goto(byName(station.url));
  expect(await audio).toBe('suspended');
  const warning = tablet.page.getByRole('alert').filter({ hasText: 'Alarms will not sound' });
  await expect(warning).toBeVisible();
  expect(await tablet.loudness()).toBe(0);
  await tablet.button('Tap for sound').tap();
  await expect(warning).toBeHidden();
  await tablet.hears('alarm');
  await expect(tablet.button('Mute 2 min')).toBeVisible();
});

test('the sound and lamp test plays each tone and lights each lamp, and a real alarm ends it', async ({
  bench,
  newTablet,
}) => {
  const { station, simulator } = await startFullPanel(bench);
  const tablet = await (await newTablet()).setUp(station);
  const unlit = () =>
    tablet.page
      .getByRole('navigation', { name: 'Categories' })
      .getByRole('link')
      .evaluateAll(
        (lamps) => lamps.filter((lamp) => getComputedStyle(lamp).backgroundColor === 'rgba(0, 0, 0, 0)').length,
      );
  await expect(tablet.strip).toContainText('No alarms');
  await tablet.openMenu();
  expect(await unlit()).toBe(6);
  await tablet.button('Test sound and lamps').tap();
  await expect.poll(unlit).toBe(0);
  await expect(tablet.dialog).toContainText('Only a test.');
  for (const tone of ['alarm', 'prealarm', 'fault']) await tablet.hears(tone);
  await expect.poll(unlit).toBe(6);
  await tablet.fallsSilent();

  await tablet.button('Test sound and lamps').tap();
  simulator.type('fire N1.1');
  await expect(tablet.strip).toContainText('Fire');
  expect(await unlit()).toBe(5);
  await expect(tablet.button('Test sound and lamps')).toBeDisabled();
  await tablet.hears('alarm');
});

test('it can be installed and keeps the screen awake, and on plain HTTP says that it cannot', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const plain = await (await newTablet()).enter(station, 'Viewer');
  const notice = ({ page }) => page.getByText('This browser cannot keep the screen awake');
  await expect(notice(plain)).toBeVisible();
  await plain.button('Understood').tap();
  await plain.openMenu();
  await expect(notice(plain)).toBeHidden();
  await expect(plain.dialog).toContainText('This screen may go to sleep');

  // A browser trusts loopback as it does HTTPS.
  const secure = await newTablet({ permissions: ['screen-wake-lock'] });
  await secure.page.goto(station.url);
  await secure.button('Viewer').tap();
  await secure.openMenu();
  await expect(secure.dialog).toContainText('Watchroom keeps this screen awake.');
  await expect(notice(secure)).toBeHidden();

  const devtools = await secure.page.context().newCDPSession(secure.page);
  const { errors, data } = await devtools.send('Page.getAppManifest');
  expect([errors, JSON.parse(data ?? '')]).toMatchObject([[], { name: 'Watchroom', display: 'standalone' }]);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
});
