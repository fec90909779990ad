import { expect, test } from './fixtures';
import { COMPONENTS, startFullPanel } from '../server/testing/full-panel';

test('from any page, and over a dialog: one tap to acknowledge and three to reset', async ({ bench, newTablet }) => {
  const { station, simulator } = await startFullPanel(bench);
  const tablet = await (await newTablet()).setUp(station);
  const places = [
    ...['Overview', 'Events', 'Plans', 'History', 'Maintenance', 'Setup'].map((page) => () => tablet.open(page)),
    () => tablet.button('Find').tap(),
  ];
  for (const go of places) {
    await go();
    simulator.type('fire N2.7; end fire N2.7');
    await tablet.acknowledge.tap();
    await tablet.strip.getByRole('button', { name: 'Reset' }).tap();
    await tablet.confirm('Reset');
    await expect(tablet.strip).toContainText('No alarms');
  }
});

test('a point is found by name or address, and its sheet has state, actions, readings and history', async ({
  bench,
  newTablet,
}) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Operator');
  const results = tablet.dialog.getByRole('listitem');
  async function find(typed) {
    await tablet.button('Find').tap();
    await tablet.dialog.getByRole('textbox').fill(typed);
  }
  await tablet.open('Maintenance', 'Network');
  await find('WELD robot');
  await expect(results).toHaveText([/^Welding bay: robot cellMain building, detector/]);
  await results.tap();
  await expect(tablet.sheet).toContainText(/Welding bay: robot cell.*Normal/);
  await tablet.press('Off', 'Switch off');
  await expect(tablet.sheet).toContainText(/Last entries.*Command: Off \(demo-operator\)/);
  await find('robot');
  await expect(results).toHaveText([/Off$/]);
  await tablet.dialog.getByRole('textbox').fill('no such place');
  await expect(tablet.dialog).toContainText('Nothing found');
  await tablet.button('Close').tap();

  await find('n1.2');
  await expect(results.first()).toContainText(/plotter room.*Office annex/);
  await results.first().tap();
  await expect(tablet.sheet).toContainText('plotter room');
  await find('temperature');
  await results.tap();
  await expect(tablet.sheet).toContainText(/1\d(\.\d)? °CChanged .* ago/);

  // The site file does not name this zone, and it has never reported.
  await find('w.a1.77');
  await results.filter({ hasText: 'Zone 77' }).tap();
  await expect(tablet.sheet).toContainText('Zone 77Main building · W.A1.77');
});

test('everyone sees the notes and who is handling an event, also after a restart', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const enter = async (role) => (await newTablet()).enter(station, role);
  const [operator, technician, viewer] = [await enter('Operator'), await enter('Technician'), await enter('Viewer')];
  const notes = ({ rows }) => rows.getByRole('button', { name: /^Notes/ });
  await operator.simulate('Start fire');
  await expect(viewer.rows).toContainText(['Not acknowledged']);
  await expect(notes(viewer)).toBeHidden();
  await operator.acknowledge.tap();
  await expect(viewer.strip).toContainText('demo-operator is handling it');

  await notes(technician).tap();
  await technician.button('Take it over').tap();
  await technician.dialog.getByRole('textbox').fill('<i>Toast</i> again, {going} there');
  await technician.confirm('Add note');
  await expect(viewer.rows).toContainText([
    /demo-technician is handling it.*demo-technician: <i>Toast<\/i> again, \{going\} there/,
  ]);
  await notes(viewer).tap();
  await expect(viewer.dialog).toContainText('Toast');
  await expect(viewer.dialog.getByRole('textbox')).toBeHidden();

  await test.step('a note outlasts a lost station and the end of its event', async () => {
    await notes(operator).tap();
    await operator.dialog.getByRole('textbox').fill('Only steam');
    await station.stop();
    await operator.confirm('Add note');
    await expect(operator.dialog).toContainText('The station does not answer.');
    // The simulated panel starts afresh, without its fire.
    await bench.start(['demo'], station.port);
    await expect(operator.dialog).toContainText('This event has closed.');
    await operator.confirm('Add note');
    await operator.open('History');
    await expect(operator.history).toContainText(
      /wrote a note.*Only steam.*wrote a note.*<i>Toast.*technician took on/,
    );
  });
});

test('with 2,016 alarms the counts are exact, first and latest show, and the list scrolls to its end', async ({
  bench,
  newTablet,
}) => {
  const { station, raise } = await startFullPanel(bench);
  const tablet = await (await newTablet()).setUp(station);
  const [first, latest] = ['N9.9', 'N3.3'];
  await expect(tablet.strip).toContainText('No alarms');
  raise('fire', [first]);
  await expect(tablet.strip).toContainText('Fire');
  raise(
    'fire',
    COMPONENTS.filter((each) => each !== latest),
  );
  await expect(tablet.count('Alarm: 2015 unacknowledged of 2015')).toBeVisible();

  await tablet.open('Events');
  await tablet.page.getByRole('button', { name: /^Acknowledge all/ }).tap();
  raise('fire', [latest]);
  await expect(tablet.strip).toContainText(/Fire Net 9, component 9First of 2,016.*Latest · Fire, Net 3, component 3/);
  await expect(tablet.page).toHaveTitle(/^Alarm 2016\/2016/);

  await test.step('acknowledging all leaves out the one that came while it was asking', async () => {
    await expect(tablet.dialog).toContainText('Acknowledge all 2,015?');
    await tablet.confirm('Acknowledge');
    await expect(tablet.count('Alarm: 1 unacknowledged of 2016')).toBeVisible();
    await tablet.hears('alarm');
  });

  await expect(tablet.rows.first()).toContainText('Net 9, component 9');
  await tablet.swipe(tablet.rows.nth(3), 400);
  await expect(tablet.rows.filter({ hasText: 'Net 9, component 9' })).not.toBeInViewport();
  await expect(async () => {
    await tablet.page
      .getByRole('list', { name: 'Open events' })
      .evaluate((list) => list.parentElement?.scrollTo(0, 1e7));
    await expect(tablet.rows.filter({ hasText: /Net 3, component 3.*Not acknowledged/ })).toBeInViewport({
      timeout: 500,
    });
  }).toPass();
  await expect(tablet.rows.last()).toHaveAttribute('aria-posinset', '2016');
  expect(await tablet.rows.count()).toBeLessThan(30);
});

test('among 2,000 faults one fire is first, and a row that has just moved takes no tap', async ({
  bench,
  newTablet,
}) => {
  const { station, raise } = await startFullPanel(bench);
  const tablet = await newTablet();
  await tablet.page.clock.install();
  await tablet.setUp(station);
  raise('fault', COMPONENTS.slice(0, 2000));
  await expect(tablet.count('Fault: 2000 unacknowledged of 2000')).toBeVisible();
  await tablet.open('Events');
  const oldest = await tablet.rows.first().locator('.font-bold').innerText();
  const its = tablet.rows
    .filter({ has: tablet.page.getByText(oldest, { exact: true }) })
    .getByRole('button', { name: /^Acknowledge/ });
  await expect(its).toBeEnabled();

  await tablet.freezeAt(tablet.rows.first(), 'Net 16, component 126', () => raise('fire', ['N16.126']));
  await expect(its).toBeDisabled();
  await tablet.page.clock.resume();
  await expect(its).toBeEnabled();

  await expect(tablet.strip).toContainText('Fire Net 16, component 126');
  await expect(tablet.count('Alarm: 1 unacknowledged of 1')).toBeVisible();
  await expect(tablet.count('Fault: 2000 unacknowledged of 2000')).toBeVisible();
  await expect(tablet.page.getByRole('button', { name: /^Acknowledge all/ })).toBeHidden();
  await tablet.acknowledge.tap();
  await test.step('the faults now have the button, and the fire is still reset in three taps', async () => {
    await expect(tablet.strip).toContainText(/Fire Net 16, component 126.*Also · Fault.*Acknowledge/);
    await tablet.button('Open Net 16, component 126').tap();
    await tablet.press('Reset');
    await expect(tablet.dialog).toContainText('Reset Plant?');
    await tablet.confirm('Cancel');
  });
  await tablet.page.getByRole('button', { name: 'Acknowledge all 2,000 × Fault' }).tap();
  await tablet.confirm('Acknowledge');
  await expect(tablet.count('Fault: 0 unacknowledged of 2000')).toBeVisible();
  await tablet.fallsSilent();
});
