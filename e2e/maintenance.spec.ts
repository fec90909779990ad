import { AxeBuilder } from '@axe-core/playwright';
import { bearer, client } from '../server/testing/watchroom';
import { expect, test } from './fixtures';
import { printed } from './paper';

test('off has a reason and an end; when the time is up, also across a restart, a fault sounds and nothing is re-armed', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const tablet = await (await newTablet()).enter(station, 'Technician');
  const item = (name) => tablet.page.getByRole('listitem', { name, exact: true });
  await tablet.button('Welding bay: Normal').tap();
  await tablet.press('Off');
  await expect(tablet.dialog.getByRole('button', { name: 'Switch off' })).toBeDisabled();
  await tablet.button('Hot work, 2 h').tap();
  await tablet.confirm('Switch off');
  await tablet.open('Maintenance');
  await expect(item('Welding bay')).toContainText(/demo-technician · Hot work.*Until /);

  // The annex's panel does not repeat what is off, so the station's own record has to outlast the restart.
  const call = client(station.url, bearer(bench.token('technician', 'contractor')));
  const until = new Date(Date.now() + 3000).toISOString();
  await call('POST', '/commands', { action: 'disable', panel: 'annex', address: 'G2', until });
  await expect(item('Training room')).toContainText('contractor');
  await station.stop('SIGKILL');
  await bench.start(['demo'], station.port);
  await expect(item('Training room')).toContainText('Overdue since');
  await expect(tablet.strip).toContainText(/Fault Training room.*Overdue/);
  await tablet.hears('fault');
  expect((await call('GET', '/history?kind=command')).body.entries.map(({ action }) => action)).toEqual([
    'disable',
    'disable',
  ]);

  await item('Training room').getByRole('button', { name: 'New end time' }).tap();
  await tablet.dialog.getByLabel('For how long').selectOption('4');
  await tablet.confirm('Save');
  await expect(item('Training room')).toContainText('Until');
  await tablet.fallsSilent();
  await call('PUT', '/switched/annex/G2', { until: new Date(Date.now() + 1000).toISOString() });
  await tablet.hears('fault');
  await item('Training room').getByRole('button', { name: 'On', exact: true }).tap();
  await expect(item('Training room')).toBeHidden();
  await tablet.fallsSilent();

  await tablet.simulate('Switch off at the panel');
  await expect(item('Tyre store')).toContainText(/Switched at the panel.*No end time/);
});

test('a walk test ticks detectors off with a sound, restores its zones, and leaves a record', async ({
  bench,
  newTablet,
}) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Technician');
  const { page } = tablet;
  await tablet.open('Maintenance', 'Walk test');
  await tablet.button('New walk test').tap();
  for (const zone of ['Canteen', 'Tool room']) await tablet.dialog.getByLabel(zone).tap();
  await tablet.confirm('Start test');
  await expect(page.getByRole('heading', { name: /0 of 5 tested/ })).toBeVisible();
  await expect(page.getByText('Not in test')).toHaveCount(0);

  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await tablet.simulate('Spray detectors');
  await expect(page.getByRole('heading', { name: /2 of 5 tested/ })).toBeVisible();
  expect(await tablet.chimes()).toBe(2);
  await expect(page.getByRole('listitem').filter({ hasText: 'Not tested' })).toContainText([
    'vending corner',
    'benches',
    'furnace',
  ]);
  await expect(tablet.count('Alarm: none')).toBeVisible();

  await tablet.button('End the walk test').tap();
  await tablet.confirm('End test');
  await expect(tablet.dialog).toContainText('until the test alarm is over: Canteen');
  await expect(
    async () => (await tablet.confirm('End test'), expect(tablet.dialog).toBeHidden({ timeout: 1000 })),
  ).toPass();
  await expect(tablet.count('Test: none')).toBeVisible();
  await expect((await printed(tablet)).locator('[data-prints]')).toContainText(
    /Walk test.*2 of 5 tested.*servery.*\d\d:\d\d.*Not tested.*Signature/s,
  );
  await tablet.open('Overview');
  await tablet.button('Canteen: Normal').tap();
  await tablet.button('Canteen: servery: Normal').tap();
  await expect(tablet.sheet).toContainText(/Last tested: \d\d:\d\d/);
});

test('detector health lists drift, a rising value, repeated faults and a false alarm', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const tablet = await (await newTablet()).enter(station, 'Technician');
  const call = client(station.url, bearer(bench.token('operator')));
  const states = async () =>
    (await call('GET', '/events')).body.events
      .filter(({ active }) => active)
      .map(({ address, state }) => `${address} ${state}`);
  async function play(id, running, sign) {
    await call('PUT', `/simulation/scenarios/${id}`, { running });
    await expect.poll(async () => (await states()).includes(sign), { intervals: [100] }).toBe(running);
  }
  for (const running of [true, false, true, false, true]) await play('fault', running, 'W.01.05 fault');
  await play('drift', true, 'W.01.09 drift');
  await play('fire', true, 'W.03.02 active');
  const [incident] = (await call('GET', '/incidents')).body.incidents;
  await call('PUT', `/incidents/${incident.id}/classification`, { verdict: 'false-alarm', cause: 'cooking' });

  await tablet.open('Maintenance', 'Detector health');
  const item = (text) =>
    tablet.page.getByRole('list', { name: 'Detectors' }).getByRole('listitem').filter({ hasText: text });
  await expect(item('band saws')).toContainText('Drifting now');
  await expect(item('aisle B')).toContainText('Faults: 3');
  await expect(item('above the range')).toContainText('False alarms: 1');
  await expect(item('plotter room')).toContainText(/Rising.*Analog value 29.*Level 3, usually \d+/);
  await expect(item('plotter room').getByRole('img', { name: 'From 16 to 29' })).toBeVisible();
  await expect(item('servery')).toHaveCount(0);
  await tablet.page.getByLabel(/^All: /).tap();
  await expect(item('servery')).toContainText('Not tested yet');
});
