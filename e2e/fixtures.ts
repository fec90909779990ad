import { test as base, expect, type Page } from '@playwright/test';
import { Workbench, type Running } from '../server/testing/watchroom';

export { expect };

export const byName = (url = '') => url.replace('127.0.0.1', 'station.test');

/** One tablet. */
export class Tablet {
  constructor(readonly page: Page) {}

  get strip() {
    return this.page.getByRole('region', { name: 'First alarm' });
  }
  get sheet() {
    return this.page.getByRole('complementary', { name: 'Chosen point' });
  }
  get banner() {
    return this.page.getByRole('contentinfo');
  }
  get dialog() {
    return this.page.getByRole('dialog');
  }
  get rows() {
    return this.page.getByRole('list', { name: 'Open events' }).getByRole('listitem');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  count(words: string) {
    return this.page.getByRole('navigation', { name: 'Categories' }).getByRole('link', { name: words, exact: true });
  }

  async open(tab: string) {
    await this.page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name: tab }).tap();
  }

  async enter(station: Running, role: string) {
    await this.page.goto(byName(station.url));
    await this.button(role).tap();
    await expect(this.strip).toContainText('No alarms');
    return this;
  }

  /** Creates the admin, who is then signed in. */
  async setUp(station: Running) {
    await this.page.goto(byName(station.setupLink));
    await this.page.getByLabel('Name').fill('admin');
    for (const label of ['Password', 'The same again']) await this.page.getByLabel(label).fill('a long password');
    await this.button('Create admin').tap();
    await expect(this.strip).toBeVisible();
    return this;
  }

  async simulate(words: string) {
    await this.button('Simulate').tap();
    await this.button(words).tap();
    await expect(this.page.getByRole('complementary', { name: 'Simulation' })).toBeHidden();
  }

  async press(action: string, confirmation?: string) {
    await this.sheet.getByRole('button', { name: action, exact: true }).tap();
    if (confirmation) await this.confirm(confirmation);
  }

  async confirm(verb: string) {
    await this.dialog.getByRole('button', { name: verb, exact: true }).tap();
  }

  /** How loud the page's audio output is now. */
  loudness() {
    return this.page.evaluate(() => (window as unknown as { loudness(): number }).loudness());
  }
}

function listenIn() {
  const connect = AudioNode.prototype.connect as (this: AudioNode, to: AudioNode) => AudioNode;
  let analyser: AnalyserNode | undefined;
  const tap = function (this: AudioNode, to: AudioNode) {
    connect.call(this, (analyser ??= new AnalyserNode(this.context, { fftSize: 32768 })));
    return connect.call(this, to);
  };
  const loudness = () => {
    const samples = new Float32Array(32768);
    analyser?.getFloatTimeDomainData(samples);
    return Math.max(...samples);
  };
  Object.assign(AudioNode.prototype, { connect: tap });
  Object.assign(window, { loudness });
}

export const test = base.extend<{ bench: Workbench; newTablet: () => Promise<Tablet> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async bench({}, use) {
    const bench = new Workbench();
    await use(bench);
    await bench.clear();
  },
  async newTablet({ browser }, use) {
    const pages: Page[] = [];
    const errors: Error[] = [];
    await use(async () => {
      const page = await (await browser.newContext()).newPage();
      await page.addInitScript(listenIn);
      pages.push(page.on('pageerror', (error) => errors.push(error)));
      return new Tablet(page);
    });
    await Promise.all(pages.map((page) => page.context().close()));
    expect(errors).toEqual([]);
  },
});
