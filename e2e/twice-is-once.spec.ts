import type { Locator } from '@playwright/test';
import { bearer, client } from '../server/testing/watchroom';
import { expect, test, type Tablet } from './fixtures';

/** The station carries the request out, its answer is lost, and the person tries again. */
async function retried({ page }: Tablet, path: string, button: Locator) {
  await page.route(
    `**/api/v1/${path}`,
    async (route) => {
      const { host } = new URL(route.request().url());
      const headers = { ...(await route.request().allHeaders()), host };
      expect(
        (await route.fetch({ url: route.request().url().replace('station.test', '127.0.0.1'), headers })).ok(),
      ).toBe(true);
      await route.abort();
    },
    { times: 1 },
  );
  await button.tap();
  await expect(page.getByText('The station does not answer.')).toBeVisible();
  await button.tap();
  await expect(page.getByText('The station does not answer.')).toBeHidden();
}

/** The second tap comes once the first has changed the screen. */
async function tapTwice({ page }: Tablet, button: Locator, hasChanged: () => Promise<unknown>) {
  await button.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await button.boundingBox();
  await button.tap();
  await hasChanged();
  await page.touchscreen.tap(x + width / 2, y + height / 2);
}

test('a retry or a second tap does nothing more, and what is typed outlasts its page', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const program = client(station.url, bearer(bench.token('admin')));
  const tablet = await (await newTablet()).setUp(station);
  const { page, dialog } = tablet;
  const inDialog = (name) => dialog.getByRole('button', { name, exact: true });
  const openNotes = () => tablet.rows.getByRole('button', { name: /^Notes/ }).tap();
  const began = new Date().toISOString();
  await tablet.simulate('Start fire');

  await test.step('a take-over, a mute and a note', async () => {
    const muted = page.getByRole('button', { name: /^Muted/ });
    await expect(tablet.button('Mute 2 min')).toBeEnabled();
    await tablet.button('Mute 2 min').dblclick();
    await expect(muted).toBeVisible();
    await openNotes();
    await tapTwice(tablet, inDialog('Take it on'), () => expect(dialog).toContainText('admin is handling it'));
    await dialog.getByRole('textbox').fill('Going to look');
    await tablet.button('Close').tap();
    await tablet.open('Events');
    await openNotes();
    await retried(tablet, 'events/*/notes', inDialog('Add note'));
    await openNotes();
    await expect(dialog.getByRole('textbox')).toHaveValue('');
    await page.getByRole('link', { name: 'Its incident' }).tap();
  });

  await test.step('a verdict', async () => {
    await tablet.button('Classify').tap();
    await dialog.getByRole('radio').first().tap();
    await retried(tablet, 'incidents/*/classification', inDialog('Save'));
  });

  await test.step('a log book entry', async () => {
    await tablet.open('History', 'Log book');
    await tablet.button('Add entry').tap();
    await dialog.getByLabel('What was done').fill('Yearly inspection');
    await tablet.count('Alarm: 1 unacknowledged of 1').tap();
    await tablet.open('History', 'Log book');
    await tablet.button('Add entry').tap();
    await retried(tablet, 'logbook', inDialog('Save'));
  });

  await test.step('a token', async () => {
    await tablet.open('Setup', 'API tokens');
    await expect(page.getByRole('list', { name: 'API tokens' })).toContainText('admin-token');
    await page.getByLabel('Name').fill('bms');
    await retried(tablet, 'tokens', tablet.button('Create token'));
    await expect(page.getByLabel(/^The token of bms/)).toBeVisible();
    expect((await program('GET', '/tokens')).body.tokens.filter(({ name }) => name === 'bms')).toHaveLength(1);
  });

  await test.step('a step', async () => {
    await tablet.strip.getByRole('button', { name: /^Open Kitchen/ }).tap();
    const step = tablet.sheet.getByRole('checkbox').first();
    await tapTwice(tablet, step, () => expect(step).toBeChecked());
    await tablet.sheet.getByRole('button', { name: /^Untick/ }).tap();
    await expect(step).not.toBeChecked();
  });

  const { entries } = (await program('GET', `/history?from=${began}&limit=1000`)).body;
  const kinds = ['taken', 'released', 'note', 'classified', 'service'];
  expect(kinds.map((kind) => entries.filter((entry) => entry.kind === kind).length)).toEqual([1, 0, 1, 1, 1]);
});

test("saving a point keeps a colleague's change to another field", async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const colleague = client(station.url, bearer(bench.token('admin')));
  const tablet = await (await newTablet()).setUp(station);
  const point = '/panels/main/points/W.A1.24';
  await tablet.open('Setup');
  await tablet.page.getByLabel('Find a point').fill('W.A1.24');
  await tablet.page.getByRole('list', { name: 'Points' }).getByRole('button').first().tap();
  await tablet.page.getByLabel('Name', { exact: true }).fill('Bakery');
  expect((await colleague('PATCH', point, { location: 'West wing' })).status).toBe(200);
  await expect(tablet.page.getByLabel('Location')).toHaveValue('West wing');
  await tablet.button('Save').tap();
  await expect(tablet.button('Save')).toBeHidden();
  expect((await colleague('GET', point)).body).toMatchObject({ name: 'Bakery', location: 'West wing' });
});
