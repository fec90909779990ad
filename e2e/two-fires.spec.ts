import { writeSite } from '../server/testing/watchroom';
import { expect, test } from './fixtures';
import { flaws } from './flaws';

const HALL = 'Production hall 2, mezzanine, compressor room east';
const RACKS = 'Warehouse north, high-bay racking, aisle 14';
const cz10 = (id, address, points) => ({ id, name: id, model: 'cz10', address, sectors: ['Z', 'W'], points });
const PANELS = [cz10('main', 111, { 'W.A1.24': HALL, 'W.A1.26': 'Canteen' }), cz10('annex', 112, { 'W.A1.01': RACKS })];

async function watch(bench, tablet, panels = PANELS) {
  const site = (port) => writeSite(bench, { tcp: { host: '127.0.0.1', port }, panels });
  const simulator = await bench.simulate('--config', site(1), '--port', '0');
  await tablet.setUp(await bench.start(['serve', '--config', site(simulator.port)]));
  await expect(tablet.strip).toContainText('No alarms');
  await tablet.button('Understood').tap();
  return simulator;
}

test('a tap that was on its way neither acknowledges nor mutes a fire that has just appeared', async ({
  bench,
  newTablet,
}) => {
  const tablet = await newTablet();
  await tablet.page.clock.install();
  const simulator = await watch(bench, tablet);
  simulator.type('fire W.A1.24');
  for (const button of [tablet.acknowledge, tablet.button('Mute 2 min')]) await expect(button).toBeEnabled();
  await tablet.freezeAt(tablet.strip, 'Canteen', () => simulator.type('fire W.A1.26'));
  for (const button of [tablet.acknowledge, tablet.button('Mute 2 min')]) await button.tap({ force: true });
  await tablet.page.clock.resume();
  await expect(tablet.acknowledge).toBeEnabled();
  await expect(tablet.count('Alarm: 2 unacknowledged of 2')).toBeVisible();
  await expect(tablet.outcomes).toBeEmpty();
  await tablet.hears('alarm');
});

test("a second fire hides neither the first nor its timer, on any screen, and a lost panel's holds up no other", async ({
  bench,
  newTablet,
}) => {
  const tablet = await newTablet();
  const simulator = await watch(bench, tablet);
  simulator.type('day; fire W.A1.24; send W111A1CDM0081');
  await expect(tablet.strip).toContainText('Acknowledge holds it back.');
  await tablet.acknowledge.tap();
  await tablet.page.setViewportSize({ width: 740, height: 360 });
  await tablet.strip.getByRole('button', { name: 'Reset' }).tap();
  await expect(tablet.dialog.getByRole('listitem').first()).toBeInViewport();
  await tablet.confirm('Cancel');

  simulator.type('use annex; fire W.A1.01');
  await expect(tablet.strip).toContainText(new RegExp(`${HALL}.*Latest.*${RACKS}.*Investigate now`));
  for (const language of ['Français', 'Deutsch', 'English']) {
    await tablet.page.locator('nav > button[aria-haspopup]').last().tap();
    await tablet.page.getByLabel(language).tap();
    await tablet.page.keyboard.press('Escape');
    for (const [width, height] of [
      [360, 740],
      [740, 360],
      [768, 1024],
      [1024, 768],
    ]) {
      await tablet.page.setViewportSize({ width, height });
      await expect.poll(() => tablet.page.evaluate(flaws), `${language} ${width}`).toEqual([]);
    }
  }

  simulator.type('offline');
  await expect(tablet.banner).toContainText('annex is offline');
  simulator.type('use main; fire W.A1.26');
  await expect(tablet.acknowledge).toContainText('Canteen');
  await tablet.acknowledge.tap();
  await expect(tablet.count('Alarm: 1 unacknowledged of 3')).toBeVisible();
});

test('the wall display of a large site names the panels in trouble and counts the rest', async ({
  bench,
  newTablet,
}) => {
  const tablet = await newTablet({ viewport: { width: 1920, height: 1080 } });
  const panels = [111, 112, 113, 114, 115, 116, 117, 118, 211, 212].map((address) =>
    cz10(`unit-${address}`, address, {}),
  );
  const simulator = await watch(bench, tablet, panels);
  await tablet.openMenu();
  await tablet.button('Wall display').tap();
  simulator.type('use 112; fault W.A1.01; use 212; fire W.A1.01');
  await expect(tablet.page.getByRole('list', { name: 'Panels' }).getByRole('listitem')).toHaveText([
    /unit-212 1\s×\sAlarm/,
    /unit-112 1\s×\sFault/,
    '8 panels are normal',
  ]);
});
