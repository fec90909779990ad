import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { Sql } from '../server/storage/sql';
import { cli } from '../server/testing/watchroom';
import { byName, expect, test, type Tablet } from './fixtures';
import { printed } from './paper';
import { FORMULA, startWithPast, WEEK } from './past';

async function begin(bench, newTablet) {
  const site = await startWithPast(bench);
  const tablet: Tablet = await (await newTablet({ timezoneId: 'America/New_York' })).setUp(site.station);
  await expect(tablet.strip).toContainText('No alarms');
  await tablet.button('Understood').tap();
  const { page } = tablet;
  return {
    ...site,
    tablet,
    page,
    entries: tablet.history.getByRole('listitem'),
    go: (path) => page.evaluate((path) => history.pushState(null, '', path), path),
    link: (name) => page.getByRole('link', { name, exact: true }),
  };
}

test('search: filters live in the URL, pages load by scrolling, new entries arrive, and times are the site’s', async ({
  bench,
  newTablet,
}) => {
  const { tablet, page, entries, simulator, go } = await begin(bench, newTablet);
  await tablet.open('History');
  await expect(entries).toHaveCount(100);
  await expect(async () => {
    await entries.last().scrollIntoViewIfNeeded();
    await expect(entries.last()).toContainText('Watchroom started', { timeout: 500 });
  }).toPass();

  await page.getByRole('searchbox').fill('creme BRUL');
  await expect(entries).toHaveText([
    /22 October 2025.*08:02:00bob wrote a note on “Local alarm” at Kitchen\..*Crème brûlée/,
  ]);
  await page.getByRole('searchbox').fill('');
  await tablet.button('Filter').tap();
  for (const [label, choice] of Object.entries({
    Panel: 'main',
    Point: 'W.A1.24',
    Category: 'alarm',
    Kind: 'acknowledged',
    User: 'ann',
  })) {
    await page.getByLabel(label, { exact: true }).selectOption(choice);
  }
  await expect(page).toHaveURL(/\/history\/\?panel=main&address=W\.A1\.24&category=alarm&kind=acknowledged&user=ann$/);
  await page.reload();
  await expect(entries).toHaveText([/08:00:20ann acknowledged “Local alarm” at Kitchen\./]);

  await test.step('the hour that came twice', async () => {
    await tablet.button('Clear').tap();
    await tablet.button('Filter').tap();
    await page.getByLabel('Kind').selectOption('raised');
    for (const [label, value] of Object.entries({
      From: '2025-10-26',
      'From, time': '02:15',
      'Up to': '2025-10-26',
      'Up to, time': '02:45',
    })) {
      await page.getByLabel(label, { exact: true }).fill(value);
    }
    await expect(page).toHaveURL(/to=2025-10-26T02%3A45/);
    await expect(entries).toHaveText([/02:30:00 GMT\+1Winter reported “Fault”/, /^02:30:00 GMT\+2Summer reported/]);
  });

  await go('/history/?from=yesterday');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('From: Write a day');

  await go('/history/?category=alarm&kind=raised');
  await expect(entries).toHaveCount(1);
  simulator.type('fault W.A1.01; fire W.A1.12');
  await expect(entries).toHaveText([/Paint shop reported/, /Kitchen reported/]);
  await entries.first().getByRole('button').tap();
  await expect(tablet.dialog).toContainText(/TelegramW111A112/);
});

test("an entry has the panel's own time a tap away", async ({ bench, newTablet }) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Viewer');
  await tablet.simulate('Overheat plotter');
  await tablet.open('History');
  await tablet.history.getByRole('button', { name: /plotter room reported/ }).tap();
  await expect(tablet.dialog).toContainText(
    /By the panel’s clock\d{4}-\d\d-\d\d \d\d:\d\d:\d\d.*Telegram[\da-f ]{20}/i,
  );
});

test('an alarm opens as an incident, which is classified, printed and stepped through', async ({
  bench,
  newTablet,
}) => {
  const { tablet, page, simulator, link } = await begin(bench, newTablet);
  simulator.type('fire W.A1.24');
  await expect(tablet.strip).toContainText('Kitchen');
  simulator.type('fire W.A1.12');
  await expect(tablet.strip).toContainText('Paint shop');
  await tablet.acknowledge.tap();
  await tablet.rows
    .first()
    .getByRole('button', { name: /^Notes/ })
    .tap();
  await link('Its incident').tap();
  await expect(page.getByRole('main')).toContainText(
    /Incident \d+: Kitchen.*Acknowledged after \d+ s by admin · Not over yet/,
  );
  await tablet.button('Add note').tap();
  await tablet.dialog.getByRole('textbox').fill('A pan on the range');
  await tablet.confirm('Add note');
  simulator.type('end fire W.A1.24; end fire W.A1.12');
  await tablet.strip.getByRole('button', { name: 'Reset' }).tap();
  await tablet.confirm('Reset');

  await expect(page.getByRole('list', { name: 'Timeline' }).getByRole('listitem')).toContainText([
    /Kitchen reported.*First detection · \+0 s/,
    /Paint shop reported.*Spread/,
    /admin gave the command “Acknowledge”/,
    /admin acknowledged.*First acknowledgement/,
    /was confirmed/,
    /wrote a note.*A pan on the range/,
    /admin gave the command “Reset”/,
    /ended.*Over/,
  ]);
  await expect(page.getByRole('list', { name: 'Order of detection' }).getByRole('listitem')).toHaveText([
    /^Kitchen/,
    /^Paint shop/,
  ]);
  await tablet.button('Classify').tap();
  await tablet.dialog.getByLabel('False alarm', { exact: true }).tap();
  await expect(tablet.button('Save')).toBeDisabled();
  await tablet.dialog.getByLabel('Cause').selectOption('cooking');
  await tablet.confirm('Save');
  await expect(page.getByRole('main')).toContainText('Classified asFalse alarm (Cooking) · admin');

  const paper = await printed(tablet);
  await expect(paper.locator('body')).toContainText(
    /Test site · Incident report.*Printed from Watchroom by admin.*False alarm \(Cooking\).*A pan on the range/s,
    { useInnerText: true },
  );
  await paper.close();

  const past = page.getByRole('region', { name: 'The past' });
  const open = past.getByRole('listitem');
  await link('Step through it').tap();
  await expect(open).toHaveText([/Kitchen.*Not acknowledged/]);
  await expect(async () => {
    await tablet.button('Later').tap();
    await expect(open).toHaveText([/Kitchen.*Acknowledged/, /Paint shop/], { timeout: 500 });
  }).toPass();
  await expect(tablet.strip).toContainText('No alarms');
  await expect(past.getByRole('button')).toHaveCount(0);
  await tablet.fallsSilent();

  await link('Incidents').tap();
  await expect(page.getByRole('list', { name: 'Incidents' }).getByRole('listitem')).toHaveText([
    /2 points.*False alarm \(Cooking\)/,
    /22 Oct 2025.*after 20 s by ann.*Not classified/,
  ]);
});

test('the board at a picked moment is marked as the past, and never passes a gap off as quiet', async ({
  bench,
  newTablet,
}) => {
  const { tablet, page, simulator, go } = await begin(bench, newTablet);
  const past = page.getByRole('region', { name: 'The past' });
  await go('/history/board/');
  await page.getByLabel('Moment', { exact: true }).fill('2025-10-22');
  await page.getByLabel('Moment, time').fill('08:00:10');
  await expect(past).toContainText(/The past · 22 Oct 2025, 08:00:10Kitchen.*Not acknowledged/);
  await tablet.button('Later').tap();
  await expect(past).toContainText(/08:00:20.*ann acknowledged.*Acknowledged/);
  await tablet.button('Earlier').tap();
  await expect(past).toContainText(/08:00:00.*Kitchen reported/);

  simulator.type('fire W.A1.12');
  await expect(tablet.strip).toContainText('Fire Paint shop');
  await expect(past).not.toContainText('Paint shop');
  for (const [at, words] of [
    ['2025-10-25', 'Nothing was open, and every panel was reporting'],
    ['2025-10-27T10:00', /Main building: Offline.*What was open is not known/],
    ['2025-11-01', /had not been running since 28 Oct 2025.*What was open is not known/],
    ['2020-01-01', 'The history does not go back that far'],
  ]) {
    await go(`/history/board/?at=${at}`);
    await expect(past).toContainText(words);
  }
});

test('the report of a week has every figure, and the log book takes a service visit and prints whole', async ({
  bench,
  newTablet,
}) => {
  const { tablet, page, go, link, entries } = await begin(bench, newTablet);
  await go('/history/incidents/');
  await page.getByRole('link', { name: /Kitchen/ }).tap();
  await tablet.button('Classify').tap();
  await tablet.dialog.getByLabel('False alarm', { exact: true }).tap();
  await tablet.dialog.getByLabel('Cause').selectOption('steam');
  await tablet.confirm('Save');

  await link('Reports').tap();
  await page.getByLabel('From').fill('2025-10-22');
  await page.getByLabel('Up to').fill('2025-10-28');
  const figure = (name) => page.getByRole('region', { name, exact: true });
  await expect(page.getByRole('main')).toContainText(
    /22 Oct 2025, 00:00:00 – 29 Oct 2025.*not running for 12 h.*Alarm1Pre-alarm0Fault122/,
  );
  await figure('Alarms and faults by day').getByText('The figures').tap();
  for (const [name, words] of Object.entries({
    'Alarms and faults by day': /22 Oct100–23 Oct000–24 Oct00120–25 Oct000–26 Oct002–/,
    'Time to acknowledge: Alarm': /Half within 20 s.*10 s – 30 s\s+1/,
    'False alarms by cause': /Steam\s+1$/,
    'False alarms by point': /Kitchen Main building 1$/,
    'The ten most frequent points': /Store Main building 120/,
    'Chattering points': /Store.*1 burst 120$/,
    Floods: /24 Oct 2025, 11:00:00.* 120$/,
    'Open for over 24 hours': /Welding bay.*Off 30 h$/,
    'Hours switched off': /Welding bay.*30\.0 h$/,
    // Of the week's 169 hours, 2 were offline and 12 unknown.
    'Availability of links and panels': /loop Link · 1 outage, 2 h 91\.71%/,
  })) {
    await expect(figure(name)).toContainText(words);
  }
  const report = await printed(tablet);
  await expect(report.locator('body')).toContainText(/Test site · Report.*Steam.*Welding bay.*91\.71%/s, {
    useInnerText: true,
  });
  await report.close();
  await figure('Hours switched off').getByRole('link').tap();
  await expect(entries).toHaveText([/“Off” at Welding bay ended/, /Welding bay reported “Off”/]);

  await link('Log book').tap();
  await tablet.button('Add entry').tap();
  await tablet.dialog.getByLabel('Engineer or firm').fill('Acme');
  await tablet.dialog.getByLabel('What was done').fill('Replaced <two> detectors');
  // What was typed outlives the dialog.
  await page.keyboard.press('Escape');
  await tablet.button('Add entry').tap();
  await tablet.confirm('Save');
  await expect(page.getByRole('list', { name: 'Log book' })).toContainText(
    /admin entered “Inspection, Acme” in the log book\.Replaced <two> detectors/,
  );
  await go('/history/logbook/?from=2025-10-22');
  const paper = await printed(tablet);
  const text = await paper.locator('body').innerText();
  expect(text).toMatch(
    /Test site · Log book.*Kitchen reported.*Crème.*Welding bay reported “Off”.*Winter.*Replaced <two>.*signature/s,
  );
  expect(text.match(/Store reported/g)).toHaveLength(120);

  await test.step('the printed seal verifies, until an entry is changed', async () => {
    const verify = () => cli('verify', '--data', bench.data, '--head', /\d+:[\da-f]{64}/.exec(text)?.[0] ?? '');
    expect(verify().status).toBe(0);
    const sql = new Sql(join(bench.data, 'watchroom.db'));
    for (const { name } of sql.rows("SELECT name FROM sqlite_master WHERE type = 'trigger'"))
      sql.run(`DROP TRIGGER "${name}"`);
    sql.run("UPDATE Entry SET user = 'bob' WHERE id = 5");
    sql.close();
    const { status, stdout, stderr } = verify();
    expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/ntry 5\b/)]);
  });
});

test('an export has exactly what the filter shows, with progress, and a formula stays text', async ({
  bench,
  newTablet,
}) => {
  const { tablet, page, go, entries } = await begin(bench, newTablet);
  await go(`/history/?${WEEK}&kind=note,raised`);
  await expect(entries).toHaveCount(100);
  await tablet.button('Export').tap();
  const csv = await tablet.download('CSV');
  await expect(tablet.dialog).toContainText('Done: 125 entries');
  await expect(tablet.dialog.getByRole('progressbar')).toHaveJSProperty('value', 1);
  expect(csv.bytes.toString().trimEnd().split('\r\n')).toHaveLength(126);
  expect(csv.bytes.toString()).toContain(`"'${FORMULA.replaceAll('"', '""')}"`);
  const xlsx = await tablet.download('Excel (XLSX)');
  expect(`${csv.name} ${xlsx.name}`).toMatch(/\.csv .*\.xlsx$/);
  const sheet = strFromU8(unzipSync(xlsx.bytes)['xl/worksheets/sheet1.xml']);
  expect(sheet.match(/<row[ >]/g)).toHaveLength(126);
  expect(sheet).toMatch(/<is><t[^>]*>=HYPERLINK/);
  expect(sheet).not.toContain('<f>');

  await expect(tablet.button('CSV')).toBeEnabled();
  // So few entries are done at once, so the station's answer is replaced by one from half way.
  const halfWay = { state: 'running', rows: 5000, fraction: 0.4, problem: null };
  await page.route('**/history/exports/*', (route) => route.fulfill({ json: halfWay }));
  await tablet.button('CSV').tap();
  await expect(tablet.dialog).toContainText('Under way: 5,000 entries');
  await expect(tablet.dialog.getByRole('progressbar')).toHaveJSProperty('value', 0.4);
});

test('logins, a crash and a changed site file are entries, and a backup with retention brings them all back', async ({
  bench,
  newTablet,
}) => {
  const { tablet, station, config, entries, go } = await begin(bench, newTablet);
  const other = await (await newTablet()).signIn(station, 'admin', 'not the password');
  await expect(other.page.getByText('The name or the password is wrong.')).toBeVisible();
  await tablet.open('History');
  await expect(entries.first()).toContainText(/admin: .*sign.in/i);

  await station.stop('SIGKILL');
  writeFileSync(config, JSON.stringify({ ...JSON.parse(readFileSync(config, 'utf8')), retention: { days: 30 } }));
  const again = await bench.start(['serve', '--config', config], station.port);
  await expect(entries).toContainText([
    /moved to the archive/,
    /retention was changed in the site file/,
    /stopped without shutting down.*The last sign of life was/,
  ]);
  await go(`/history/?${WEEK}`);
  await expect(tablet.page.getByRole('main')).toContainText(/Watchroom stopped.*have been archived/);

  const [backup, restored] = [join(bench.folder, 'backup'), join(bench.folder, 'restored')];
  expect(cli('backup', '--data', bench.data, '--to', backup).status).toBe(0);
  expect(cli('restore', '--from', backup, '--data', restored).status).toBe(0);
  expect(cli('verify', '--data', restored).status).toBe(0);
  await again.stop();
  bench.data = restored;
  await bench.start(['serve', '--config', config], station.port);
  await tablet.page.goto(`${byName(station.url)}/history/?kind=station`);
  await expect(entries).toContainText([/restored/i, /stopped without shutting down/, /Created as the first admin/]);
});
