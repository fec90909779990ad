import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { BIN, bearer, cli, client, writeSite } from '../server/testing/watchroom';
import { expect, PASSWORD, test } from './fixtures';

const list = (text: string) => ({ name: 'points.csv', buffer: Buffer.from(text, 'latin1') });

test('from an empty folder to a named, live panel', async ({ bench, newTablet }) => {
  const simulator = await bench.simulate('--port', '0');
  const config = join(bench.folder, 'site.yaml');
  const answers = ['Harbour Mill', 'Europe/Brussels', '1', 'tcp', '127.0.0.1', simulator.port, '', 'Main building'];
  const input = `${answers.join('\n')}\n\n\n\n\n\n`;
  expect(spawnSync(process.execPath, [BIN, 'init'], { cwd: bench.folder, input }).status).toBe(0);
  expect(cli('probe', '--config', config)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('111, answers'),
  });
  const tablet = await (await newTablet()).setUp(await bench.start(['serve', '--config', config]));
  const { page } = tablet;
  await expect(tablet.strip).toContainText('Every panel is reporting.', { timeout: 60_000 });

  await test.step('a list with a doubt is refused whole, and the mended one is shown before it is imported', async () => {
    await tablet.open('Setup');
    const text =
      'Puntenlijst\r\n\r\nADRES;Naam;Locatie;Soort;Zone\r\nA124;Café;Oostvleugel;;\r\n3.1;Fornuis;;Hitte;24\r\n';
    await tablet.choose('Import', list(text));
    await expect(tablet.dialog).toContainText('Row 5: The address 3.1 could be W.03.01 / W.03.10.');
    await tablet.button('Close').tap();
    await tablet.choose('Import', list(text.replace('3.1', '3/2')));
    await expect(tablet.dialog).toContainText(/Points that change: 2.*W.A1.24.*Café.*W.03.02.*Fornuis/);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await tablet.confirm('Import');
    await expect(page.getByRole('list', { name: 'Points' })).toContainText(/W.03.02.*Fornuis.*Hitte.*W.A1.24/);
  });

  await test.step('an alarm has the name and the place, and a point that has no name is listed for one', async () => {
    simulator.type('fire W.A1.24');
    await expect(tablet.strip).toContainText(/Fire Café.*Oostvleugel, Main building, zone 24/);
    simulator.type('fault W.A1.07');
    await page.getByLabel('Without a name: 1').tap();
    await page.getByRole('button', { name: /W.A1.07.*No name/ }).tap();
    await page.getByLabel('Name', { exact: true }).fill('<b>Loft</b>');
    await tablet.button('Save').tap();
    await expect(page.getByLabel('Without a name: 0')).toBeChecked();
    expect((await tablet.download('Export as CSV')).bytes.toString()).toContain('main-building,W.A1.07,<b>Loft</b>');
    await tablet.open('Events');
    await expect(tablet.rows.filter({ hasText: '<b>Loft</b>' })).toHaveCount(1);
  });

  await test.step('the monitor shows the line, and its capture replays', async () => {
    await tablet.open('Maintenance', 'Network');
    await page.getByRole('link', { name: 'Monitor' }).tap();
    simulator.type('damage; fault W.A1.08');
    const frames = page.getByRole('list', { name: 'Frames' });
    await expect(frames).toContainText(/W111A108.*Zone 8 \(W.A1.08\) · Fault.*01 54 31 02 57/);
    await expect(page.getByRole('region', { name: 'Errors' })).toContainText('Damaged frame1');
    await expect(frames).not.toContainText('UBL');
    await page.getByLabel('All frames').tap();
    await expect(frames).toContainText('UBL');
    expect(cli('replay', (await tablet.download('Capture')).path).stdout).toMatch(/raised +main-building +W.A1.24/);
  });

  await test.step('the console follows the site file, and says why a bad one is refused', async () => {
    await tablet.open('Setup', 'Site file');
    const good = readFileSync(config, 'utf8');
    appendFileSync(config, 'colour: red\n');
    await expect(page.getByText(/The file is refused.*line \d+, colour/s)).toBeVisible();
    writeFileSync(config, good.replace('Harbour Mill', 'Old Mill'));
    await expect(page.getByRole('heading', { name: 'Old Mill' })).toBeVisible();
    await expect(page.getByText(/The file is refused/)).toBeHidden();
    await expect(tablet.strip).toContainText('Fire Café');
  });
});

test('an admin hands out a token and a password, and a user changes their own', async ({ bench, newTablet }) => {
  const station = await bench.start([
    'serve',
    '--config',
    writeSite(bench, { serial: { path: join(bench.folder, 'tty') } }),
  ]);
  const admin = await (await newTablet()).setUp(station);
  await admin.open('Setup', 'API tokens');
  await admin.page.getByRole('textbox', { name: 'Name', exact: true }).fill('Building system');
  await admin.button('Create token').tap();
  const program = client(station.url, bearer(await admin.page.getByLabel(/^The token of/).inputValue()));
  expect((await program('GET', '/session')).body.identity).toMatchObject({ name: 'Building system', role: 'viewer' });
  await admin.button('Revoke').tap();
  await admin.confirm('Revoke');
  await expect(admin.page.getByLabel(/^The token of/)).toBeHidden();
  expect((await program('GET', '/events')).status).toBe(401);

  cli('user', 'add', '--data', bench.data, '--name', 'ann', '--role', 'viewer');
  await admin.open('Setup', 'Users');
  await admin.page.getByLabel('Role of ann').selectOption('operator');
  await admin.page.getByRole('listitem').filter({ hasText: 'ann' }).getByRole('button', { name: 'New password' }).tap();
  await admin.dialog.getByLabel('Password').fill(PASSWORD);
  await admin.confirm('Save');
  await expect(admin.dialog).toBeHidden();

  const ann = await (await newTablet()).signIn(station, 'ann');
  await ann.openMenu();
  await expect(ann.dialog).toContainText('ann · Operator');
  await ann.button('Change password').tap();
  await ann.dialog.getByLabel('Current password').fill(PASSWORD);
  for (const label of ['characters or more', 'The same again'])
    await ann.dialog.getByLabel(label).fill('only I know this');
  await ann.confirm('Save');
  await expect(ann.dialog).toContainText('Your password is changed.');
  await ann.page.reload();
  await expect(ann.strip).toBeVisible();
  expect(
    (await client(station.url)('POST', '/session', { username: 'ann', password: 'only I know this' })).status,
  ).toBe(204);
});
