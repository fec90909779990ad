import { AxeBuilder } from '@axe-core/playwright';
import { PATHS } from '../components/shell/paths';
import { PHRASES } from '../lib/words/phrases';
import { TEXTS } from '../lib/words/texts';
import { startFullPanel } from '../server/testing/full-panel';
import { flaws } from './flaws';
import { byName, expect, PASSWORD, test, type Tablet } from './fixtures';

const SCREENS = [
  { width: 1024, height: 768 },
  { width: 768, height: 1024 },
  { width: 375, height: 740 },
  { width: 740, height: 360 },
  { width: 1920, height: 1080 },
];
const catalogue = {
  ...PHRASES,
  ...Object.fromEntries(Object.values(TEXTS).map(([en, nl, fr, de]) => [en, { nl, fr, de }])),
};

async function visit({ page }: Tablet, path: string) {
  await page.evaluate((path) => history.pushState(null, '', path), path);
  await expect(
    page.locator(path === '/wall/' ? '[data-wall]' : `[aria-current=page][href^="/${path.split('/')[1]}"]`).first(),
  ).toBeVisible();
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
}

/** The demo with something in every category, as its admin sees it. */
async function busySite(bench, tablet: Tablet) {
  await tablet.setUp(await bench.start(['demo']));
  await expect(tablet.strip).toContainText('No alarms');
  await tablet.button('Understood').tap();
  for (const [tile, action, verb] of [
    ['Archive: Armed', 'Off', 'Switch off'],
    ['Canteen: Normal', 'Test', 'Start test'],
  ]) {
    await tablet.button(tile).tap();
    await tablet.press(action, verb);
  }
  for (const scenario of ['Damage detector', 'Start fire', 'Overheat plotter', 'Leak gas'])
    await tablet.simulate(scenario);
  await tablet.acknowledge.tap();
  await expect(tablet.strip).toContainText('is handling it');
  await tablet.button('Close the point').tap();
  await expect(tablet.outcomes).toBeEmpty();
  return tablet;
}

test("each user has a language, for states and errors too, and times are the site's", async ({ bench, newTablet }) => {
  const { station, simulator } = await startFullPanel(bench);
  const tablet = await (await newTablet({ timezoneId: 'Asia/Tokyo' })).setUp(station);
  simulator.type('fault N1.5');
  await expect(tablet.strip).toContainText('Open circuit');
  const { events } = await tablet.page.evaluate(async () => (await fetch('/api/v1/events')).json());
  await expect(tablet.rows).toContainText([
    new Date(events[0].raisedAt).toLocaleTimeString('en-GB', { timeZone: 'Europe/Brussels' }),
  ]);

  await tablet.open('Setup', 'Users');
  await tablet.page.getByLabel('Name').fill('admin');
  await tablet.page.getByLabel('Password').fill(PASSWORD);
  await tablet.button('Add user').tap();
  await expect(tablet.page.getByText('The name admin is taken.')).toBeVisible();
  await tablet.openMenu();
  const strip = tablet.page.locator('header section');
  for (const [name, language, words] of [
    ['Nederlands', 'nl', /Storing Net 1, component 5.*geleden · Draadbreuk.*Accepteren/],
    ['Deutsch', 'de', /Störung Netz 1, Komponente 5.*vor .* · Drahtbruch.*Quittieren/],
    ['Français', 'fr', /Défaut Boucle 1, composant 5.*il y a .* · Circuit ouvert.*Acquitter/],
  ] as const) {
    const saved = tablet.page.waitForResponse((response) => response.request().method() === 'PATCH');
    await tablet.page.getByLabel(name).tap();
    await expect(strip).toContainText(words);
    await expect(tablet.page.locator('html')).toHaveAttribute('lang', language);
    await expect(
      tablet.page.getByText(catalogue['The name {name} is taken.'][language].replace('{name}', 'admin')),
    ).toBeAttached();
    await saved;
  }

  const other = await newTablet({ locale: 'de-CH' });
  await other.page.goto(byName(station.url));
  await other.page.getByLabel('Name').fill('admin');
  await other.page.getByLabel('Passwort').fill('not the password');
  await other.button('Anmelden').tap();
  await expect(other.page.getByText(catalogue['The name or the password is wrong.'].de)).toBeVisible();
  await other.page.getByLabel('Passwort').fill(PASSWORD);
  await other.button('Anmelden').tap();
  await expect(other.page.locator('header section')).toContainText('Circuit ouvert');
});

test('in every language and on every screen, each page fits, has no small target and no English left', async ({
  bench,
  newTablet,
}) => {
  test.slow();
  const tablet = await busySite(bench, await newTablet());
  for (const [language, name] of Object.entries({ nl: 'Nederlands', fr: 'Français', de: 'Deutsch', en: 'English' })) {
    await visit(tablet, '/');
    await tablet.page.locator('nav > button[aria-haspopup]').last().tap();
    await tablet.page.getByLabel(name).tap();
    await tablet.page.keyboard.press('Escape');
    // A reason for switching off is a person's own words, which stay as they were given.
    const translations = new Set(['Hot work', ...Object.values(catalogue).map((row) => row[language])]);
    for (const path of PATHS) {
      await visit(tablet, path);
      for (const screen of SCREENS) {
        await tablet.page.setViewportSize(screen);
        await expect.poll(() => tablet.page.evaluate(flaws), `${language} ${path} ${screen.width}`).toEqual([]);
      }
      const parts = (await tablet.page.locator('body').innerText()).split(/\n|\t| · /).map((part) => part.trim());
      const english = parts.filter(
        (part) => language !== 'en' && Object.hasOwn(catalogue, part) && !translations.has(part),
      );
      expect(english, `${language} ${path}`).toEqual([]);
    }
  }
});

test('axe finds nothing, by day or by night', async ({ bench, newTablet }) => {
  test.slow();
  const tablet = await busySite(bench, await newTablet({ reducedMotion: 'reduce' }));
  const { page } = tablet;
  const found = [];
  async function check(what: string) {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const axe = new AxeBuilder({ page }).setLegacyMode();
      const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
      found.push(...violations.flatMap(({ id, nodes }) => `${what}, ${colorScheme}: ${id} ${nodes[0].html}`));
    }
  }
  for (const path of PATHS.toReversed()) {
    await visit(tablet, path);
    await check(path);
  }
  const openers = {
    sheet: () => tablet.button('Kitchen, ground floor: Fire').tap(),
    notes: () =>
      tablet.sheet
        .getByRole('button', { name: /^Notes/ })
        .first()
        .tap(),
    question: () => tablet.press('Off'),
    find: async () => (await tablet.button('Find').tap(), tablet.dialog.getByRole('textbox').fill('kitchen')),
    menu: () => tablet.openMenu(),
    simulation: () => tablet.button('Simulate').tap(),
  };
  for (const [what, open] of Object.entries(openers)) {
    await open();
    await check(what);
    if (what !== 'sheet') await tablet.button('Close').tap();
  }
  await page.context().setOffline(true);
  await expect(tablet.banner).toBeVisible();
  await check('not live');
  await page.context().setOffline(false);
  await page.context().clearCookies();
  await page.reload();
  await expect(tablet.button('Sign in')).toBeVisible();
  await check('sign-in');
  expect(found).toEqual([]);
});

test('the colours follow the device until this screen chooses its own', async ({ bench, newTablet }) => {
  const tablet = await (await newTablet({ colorScheme: 'dark' })).enter(await bench.start(['demo']), 'Viewer');
  const body = tablet.page.locator('body');
  await expect(body).toHaveCSS('background-color', 'rgb(11, 16, 24)');
  await tablet.openMenu();
  await tablet.page.getByLabel('Light').tap();
  await tablet.page.reload();
  await expect(body).toHaveCSS('background-color', 'rgb(230, 234, 240)');
});

test('a fire is heard by a screen reader and dealt with by keyboard alone', async ({ bench, newTablet }) => {
  const { station, simulator } = await startFullPanel(bench);
  const tablet = await (await newTablet()).setUp(station);
  const { keyboard } = tablet.page;
  async function tabTo(target) {
    await expect(target).toBeEnabled();
    for (
      let presses = 0;
      presses < 40 && !(await target.evaluate((each) => each === document.activeElement));
      presses++
    ) {
      await keyboard.press('Tab');
    }
    await expect(target).toBeFocused();
  }
  simulator.type('fire N2.7; end fire N2.7');
  await expect(tablet.page.locator('header [aria-live=assertive]')).toHaveText(
    'Fire, Net 2, component 7. Not acknowledged',
  );
  await tabTo(tablet.acknowledge);
  await keyboard.press('Enter');
  const reset = tablet.strip.getByRole('button', { name: 'Reset' });
  await expect(reset).toBeEnabled();
  await expect(reset).toBeFocused();
  await keyboard.press('Enter');
  await expect(tablet.dialog).toBeFocused();
  await keyboard.press('Escape');
  await expect(reset).toBeFocused();
  await keyboard.press('Enter');
  await tabTo(tablet.dialog.getByRole('button', { name: 'Reset' }));
  await keyboard.press('Enter');
  await expect(tablet.strip).toContainText('No alarms');

  await keyboard.press('Control+k');
  await expect(tablet.dialog.getByRole('textbox')).toBeFocused();
  await keyboard.type('net 12');
  await keyboard.press('Enter');
  await expect(tablet.sheet).toBeFocused();
  await expect(tablet.sheet.getByRole('heading', { level: 2 })).toContainText('Net 12');
  await keyboard.press('Escape');
  await expect(tablet.sheet).toBeHidden();
});
