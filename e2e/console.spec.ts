import { byName, expect, test } from './fixtures';

test('a technician switches sections and modes; an operator and a viewer cannot', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const technician = await (await newTablet()).enter(station, 'Technician');
  const operator = await (await newTablet()).enter(station, 'Operator');
  const viewer = await (await newTablet()).enter(station, 'Viewer');

  await technician.button('Server room: Armed').tap();
  await technician.press('Automatic off', 'Switch off');
  await operator.button('Server room: Automatic off').tap();
  await expect(operator.sheet).toContainText('needs the role technician');
  await technician.press('Off', 'Switch off');
  await expect(viewer.button('Server room: Off')).toBeVisible();
  await technician.press('On', 'Arm');
  await expect(viewer.button('Server room: Armed')).toBeVisible();

  await technician.button('Battery charging bay: Normal').tap();
  await technician.press('Off', 'Switch off');
  await expect(viewer.button('Battery charging bay: Off')).toBeVisible();

  await operator.button('Canteen: Normal').tap();
  await operator.press('Test', 'Start test');
  await expect(viewer.button('Canteen: Test')).toBeVisible();
  await operator.press('End test');
  await operator.button('Canteen: servery: Normal').tap();
  await operator.press('Off', 'Switch off');
  await expect(viewer.button('Canteen: Partly off')).toBeVisible();

  await operator.button('Fire section A1: Day').tap();
  await operator.press('Night');
  await expect(viewer.button('Fire section A1: Night')).toBeVisible();

  await viewer.simulate('Leak gas');
  await expect(viewer.strip).toContainText(/Boiler room.*General alarm/);
  await expect(viewer.strip).toContainText('Gas Boiler room');
  await expect(viewer.rows.filter({ hasText: 'Boiler room' })).toHaveCount(1);
  await expect(viewer.page.getByRole('button', { name: /^Acknowledge/ })).toHaveCount(0);
});

test('a frozen station is noticed, and a tap that met it is never carried out', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const tablet = await (await newTablet()).enter(station, 'Operator');
  await tablet.simulate('Damage detector');
  const acknowledge = tablet.strip.getByRole('button', { name: 'Acknowledge' });
  await expect(acknowledge).toBeEnabled();

  await tablet.page.route('**/commands', (route) => (station.child.kill('SIGSTOP'), route.continue()));
  await acknowledge.tap();
  await expect(tablet.banner).toContainText('Not live');
  await expect(acknowledge).toBeDisabled();
  await expect(tablet.page.getByRole('status')).toContainText('Acknowledge: not confirmed');
  station.child.kill('SIGCONT');

  await expect(tablet.button('Paint shop: Normal')).toBeVisible();
  await expect(tablet.rows.filter({ hasText: 'aisle B' })).toContainText('Not acknowledged');
  await tablet.open('History');
  await expect(tablet.page.getByRole('table')).toContainText('Damage detector');
  await expect(tablet.page.getByRole('table')).not.toContainText('Command');
});

test('a mute acknowledges nothing and ends with the next alarm', async ({ bench, newTablet }) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Operator');
  await tablet.simulate('Start fire');
  await expect.poll(() => tablet.loudness()).toBeGreaterThan(0.1);
  await tablet.button('Mute 2 min').tap();
  await expect.poll(() => tablet.loudness()).toBe(0);
  await tablet.simulate('Ignite paint shop');
  await expect.poll(() => tablet.loudness()).toBeGreaterThan(0.1);
  await expect(tablet.count('Alarm: 2 unacknowledged of 2')).toBeVisible();
  await expect(tablet.strip).toContainText(/Kitchen, ground floor.*First of 2.*Paint shop.*with 1 more in its section/);
});

test('an admin adds a user, who signs in and is put out again', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const [admin, user] = [await newTablet(), await newTablet()];
  await admin.setUp(station);
  await admin.open('Users');
  await admin.page.getByLabel('Name').fill('night-shift');
  await admin.page.getByLabel('Password').fill('another password');
  await admin.button('Add user').tap();
  const listed = admin.page.getByRole('listitem').filter({ hasText: 'night-shift' });
  await expect(listed).toBeVisible();

  await user.page.goto(byName(station.url));
  await user.page.getByLabel('Name').fill('night-shift');
  await user.page.getByLabel('Password').fill('not the password');
  await user.button('Sign in').tap();
  await expect(user.page.getByText('The name or the password is wrong.')).toBeVisible();
  await user.page.getByLabel('Password').fill('another password');
  await user.button('Sign in').tap();
  await expect(user.strip).toContainText('No alarms');

  await listed.getByRole('button', { name: 'Remove' }).tap();
  await admin.confirm('Remove');
  await expect(user.page.getByText('This screen shows no alarms.')).toBeVisible();
});

test('every page fits a tablet, says SIMULATION, has the alarm, and has no small target', async ({
  bench,
  newTablet,
}) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Technician');
  await tablet.simulate('Break glass');
  for (const tab of ['Events', 'History', 'Network', 'Overview']) {
    await tablet.open(tab);
    await expect(tablet.page.locator('[aria-current=page]')).toHaveText(tab);
    await expect(tablet.page.getByText('SIMULATION', { exact: true })).toBeVisible();
    await expect(tablet.strip).toContainText('Manual call points');
    const flaws = await tablet.page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      height: document.documentElement.scrollHeight,
      small: [...document.querySelectorAll<HTMLElement>('a, button, select')]
        .filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 48)
        .map(({ textContent }) => textContent),
    }));
    expect(flaws).toEqual({ width: 1024, height: 768, small: [] });
  }
});
