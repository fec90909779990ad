import { cli, writeSite } from '../server/testing/watchroom';
import { expect, PASSWORD, test, type Tablet } from './fixtures';
import { flaws } from './flaws';

const points = {
  'W.A1.24': 'Kitchen',
  'W.A1.12': 'Paint shop',
  'W.A1.07': 'Loft',
  'W.03.02': { name: 'Range', zone: 'W.A1.24' },
};

async function watch(bench, tablet: Tablet, timing = {}) {
  const panels = [{ id: 'main', name: 'Main building', model: 'cz10', address: 111, sectors: ['Z', 'W'], points }];
  const site = (port) => writeSite(bench, { tcp: { host: '127.0.0.1', port }, panels, timing });
  const simulator = await bench.simulate('--config', site(1), '--port', '0');
  const station = await bench.start(['serve', '--config', site(simulator.port)]);
  await tablet.setUp(station);
  await expect(tablet.strip).toContainText('No alarms');
  await tablet.button('Understood').tap();
  return { simulator, station };
}

const stripButton = ({ strip }: Tablet, name: string) => strip.getByRole('button', { name: new RegExp(`^${name}`) });

test('with the cable cut, the fire keeps the button, the advice is true, and “offline” goes with its cause', async ({
  bench,
  newTablet,
}) => {
  const tablet = await newTablet();
  const { simulator } = await watch(bench, tablet, { responseMs: 3000 });
  simulator.type('day; fire W.A1.24; send W111A1CDM0081');
  await expect(tablet.strip).toContainText('Acknowledge holds it back.');
  simulator.type('cut');
  await expect(tablet.count('Fault: 1 unacknowledged of 1')).toBeVisible();
  await expect(tablet.strip).toContainText('General alarm may follow. Go to the panel.');
  await expect(tablet.page.getByText('holds it back')).toHaveCount(0);
  await expect(tablet.acknowledge).toBeHidden();

  await stripButton(tablet, 'Take it on pauses its escalation').tap();
  await expect(tablet.strip).toContainText('admin is handling it');
  await expect(tablet.acknowledge).toBeDisabled();
  await tablet.acknowledge.tap({ force: true });
  await expect(tablet.outcomes).toContainText(/Kitchen.*The panel is offline/);
  simulator.type('end cut');
  await expect(tablet.banner).toBeHidden();
  await expect(tablet.outcomes).toBeEmpty();
});

test('an alarm is taken on anew only after it rang again, and not after a reload', async ({ bench, newTablet }) => {
  const tablet = await newTablet();
  const { simulator } = await watch(bench, tablet, { responseMs: 3000 });
  simulator.type('day; fire W.A1.24');
  await tablet.acknowledge.tap();
  await expect(tablet.strip).toContainText('admin is handling it');
  simulator.type('send W111A124M8501');
  await expect(tablet.count('Alarm: 1 unacknowledged of 1')).toBeVisible();
  simulator.type('cut');
  await Promise.all([
    tablet.page.waitForResponse((answer) => answer.request().method() === 'PUT' && answer.url().endsWith('/handler')),
    stripButton(tablet, 'Take it on').tap(),
  ]);

  await tablet.page.reload();
  await expect(tablet.acknowledge).toBeDisabled();
  await expect(tablet.page.getByRole('button', { name: /^Take it/ })).toHaveCount(0);
});

test('the Reset question stays, says what must be acknowledged first, and gives back what was being typed', async ({
  bench,
  newTablet,
}) => {
  const tablet = await newTablet();
  const { simulator } = await watch(bench, tablet);
  const reset = tablet.dialog.getByRole('button', { name: 'Reset' });
  simulator.type('day; fire W.A1.24');
  await tablet.acknowledge.tap();
  await tablet.rows.getByRole('button', { name: /^Notes/ }).tap();
  await tablet.dialog.getByRole('textbox').fill('Only toa');
  await stripButton(tablet, 'Reset').tap();

  simulator.type('fault W.A1.07');
  await expect(tablet.acknowledge).toContainText('Fault, Loft');
  await expect(tablet.dialog).toContainText('Reset Kitchen?');
  await expect(reset).toBeEnabled();

  simulator.type('fire W.A1.12');
  await expect(tablet.dialog).toContainText('Acknowledge Paint shop first.');
  await expect(reset).toBeDisabled();
  await expect(tablet.page.getByRole('main').getByText('Acknowledge Paint shop first')).toBeVisible();
  await tablet.acknowledge.tap();
  await expect(tablet.dialog).toContainText('Paint shop has come in meanwhile, and is reset too.');
  await expect(tablet.dialog.getByRole('listitem')).toContainText(['Kitchen', 'Paint shop']);
  simulator.type('end fire W.A1.24; end fire W.A1.12');
  await reset.tap();
  await expect(tablet.count('Alarm: none')).toBeVisible();
  await expect(tablet.dialog.getByRole('textbox')).toHaveValue('Only toa');
});

test('an alarm that rings again ends a mute', async ({ bench, newTablet }) => {
  const tablet = await newTablet();
  const { simulator } = await watch(bench, tablet);
  simulator.type('day; fault W.A1.07; fire W.A1.24');
  await expect(tablet.strip).toContainText('Kitchen');
  await tablet.button('Mute 2 min').tap();
  await tablet.acknowledge.tap();
  await expect(tablet.count('Alarm: 0 unacknowledged of 1')).toBeVisible();
  await tablet.fallsSilent();

  simulator.type('send W111A124M8501');
  await tablet.hears('alarm');
});

test('an unanswered acknowledge can be kept at the station', async ({ bench, newTablet }) => {
  const tablet = await newTablet();
  const { simulator } = await watch(bench, tablet, { commandMs: 4000 });
  // The simulated panel has no section A2, so nothing answers for it.
  simulator.type('fault W.A1.07; send W111A201M8501');
  await tablet.hears('alarm');
  await tablet.acknowledge.tap();
  await expect(tablet.outcomes).toContainText('Acknowledge: not confirmed');
  await expect(tablet.acknowledge).toContainText('send it again');
  await expect.poll(() => tablet.page.evaluate(flaws)).toEqual([]);
  await stripButton(tablet, 'Keep at the station').tap();
  await expect(tablet.dialog).toContainText(/Acknowledge .+ at the station only\?/);
  await tablet.confirm('Keep at the station');
  await expect(tablet.rows).toContainText(['Acknowledged here, not at the panel']);
  await expect(tablet.outcomes).toBeEmpty();
  await tablet.hears('fault');
});

test('what may have ended unseen shows as last known, and a technician dismisses it on record', async ({
  bench,
  newTablet,
}) => {
  const tablet = await newTablet();
  const { simulator } = await watch(bench, tablet, { responseMs: 3000 });
  const drift = tablet.rows.filter({ hasText: 'Detector drift' });
  simulator.type('drift W.03.02');
  await expect(drift).toBeVisible();
  simulator.type('cut');
  await expect(tablet.banner).toBeVisible();
  simulator.type('end cut');
  await expect(tablet.page.getByRole('region', { name: 'Main building' })).toContainText('Online');
  await expect(drift).toContainText(/It may have ended while contact was lost.*last known/);
  await expect(tablet.page.getByRole('button', { name: /^Kitchen: .* \(last known\)$/ })).toHaveClass(/hatched/);
  await drift.getByRole('button', { name: 'Dismiss' }).tap();
  await expect(tablet.dialog).toContainText('Dismiss “Detector drift” at Range?');
  await tablet.dialog.getByLabel('Reason').fill('Head replaced');
  await tablet.confirm('Dismiss');
  await expect(drift).toBeHidden();
  await tablet.open('History');
  await expect(tablet.history).toContainText(/admin gave the command “Dismiss”.*Head replaced/);
});

test('dismissing a lost subsystem says first that its alarms may not show', async ({ bench, newTablet }) => {
  const panels = [{ id: 'store', name: 'Store', cluster: 1, points: { 8: { name: 'Temperature', unit: '°C' } } }];
  const link = { protocol: 'cdsf', address: undefined, panels, timing: { settleMs: 300 } };
  const site = (port) => writeSite(bench, { ...link, tcp: { host: '127.0.0.1', port } });
  const simulator = await bench.simulate('--config', site(1), '--port', '0');
  const tablet = await (await newTablet()).setUp(await bench.start(['serve', '--config', site(simulator.port)]));
  await expect(tablet.strip).toContainText('No alarms');
  simulator.type('offline');
  await tablet.rows.getByRole('button', { name: 'Dismiss' }).tap();
  await expect(tablet.dialog).toContainText('If it is still lost, its alarms will not show here.');
  await tablet.confirm('Dismiss');
  await expect(tablet.strip).toContainText(/No alarms reported.*Store is unsupervised/);
  await expect(tablet.page.getByRole('button', { name: /: No report$/ }).first()).toBeVisible();
  await expect(tablet.page.getByRole('button', { name: /Normal/ })).toHaveCount(0);
});

test('a wall display commands nothing, and one touch does not leave it', async ({ bench, newTablet }) => {
  const tablet = await newTablet();
  const { simulator } = await watch(bench, tablet);
  await tablet.openMenu();
  await tablet.button('Wall display').tap();
  simulator.type('fire W.A1.24');
  await expect(tablet.strip).toContainText('Kitchen');
  await expect(tablet.page.getByRole('link')).toHaveCount(0);
  await expect(tablet.strip.getByRole('button')).toHaveCount(0);
  await tablet.strip.tap();
  await tablet.button('Leave the wall display').tap();
  await expect(tablet.dialog).toBeVisible();
  await expect(tablet.dialog).toBeHidden();
  await expect(tablet.page).toHaveURL(/\/wall\/$/);
  await tablet.button('Leave the wall display').tap();
  await tablet.confirm('Leave');
  await expect(tablet.acknowledge).toBeEnabled();
});

test('a new role reaches an open screen with no loss shown, and so does a reset of its user', async ({
  bench,
  newTablet,
}) => {
  const admin = await newTablet();
  const { simulator, station } = await watch(bench, admin);
  await admin.open('Setup', 'Users');
  await admin.page.getByLabel('Name', { exact: true }).fill('ann');
  await admin.page.getByLabel('Password').fill(PASSWORD);
  await admin.page.getByLabel('Role', { exact: true }).selectOption('viewer');
  await admin.button('Add user').tap();
  await expect(admin.page.getByLabel('Role of ann')).toBeVisible();
  const ann = await (await newTablet()).signIn(station, 'ann');
  simulator.type('fire W.A1.24');
  await expect(ann.strip).toContainText('Kitchen');
  await expect(ann.acknowledge).toBeHidden();

  await admin.page.getByLabel('Role of ann').selectOption('operator');
  await ann.acknowledge.tap();
  await expect(ann.outcomes).toContainText('Acknowledge: confirmed');
  await expect(ann.banner).toBeHidden();
  await admin.page.getByLabel('Role of ann').selectOption('viewer');
  await expect(stripButton(ann, 'Reset')).toBeHidden();
  expect(cli('user', 'reset', '--data', bench.data, '--name', 'ann').status).toBe(0);
  await expect(ann.page.getByText('This screen has been signed out')).toBeVisible();
});
