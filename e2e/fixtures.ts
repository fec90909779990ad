import { test as base, expect, type BrowserContextOptions, type Page } from '@playwright/test';
import { Workbench, type Running } from '../server/testing/watchroom';

export { expect };

export const PASSWORD = 'a long password';
export const byName = (url = '') => url.replace('127.0.0.1', 'station.test');

/** One tablet. */
export class Tablet {
  constructor(readonly page: Page) {}

  get strip() {
    return this.page.getByRole('region', { name: 'First alarm' });
  }
  get sheet() {
    return this.page.getByRole('region', { name: 'Chosen point' });
  }
  get banner() {
    return this.page.getByRole('region', { name: 'Lost contact' });
  }
  get outcomes() { return this.page.getByRole('status'); }
 get acknowledge() { return this.strip.getByRole('button', { name: /^Acknowledge/ }); }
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
    for (const label of ['Password', 'The same again']) await this.page.getByLabel(label).fill(PASSWORD);
    await this.button('Create admin').tap();
    await expect(this.strip).toBeVisible();
    return this;
  }

  async simulate(words: string) {
    await this.button('Simulate').tap();
    await this.button(words).tap();
    await expect(this.dialog).toBeHidden();
  }

  async signIn(station: Running, name: string, password = PASSWORD) {
    await this.page.goto(byName(station.url));
    await this.page.getByLabel('Name').fill(name);
    await this.page.getByLabel('Password').fill(password);
    await this.button('Sign in').tap();
    return this;
  }

  async openMenu() {
    await this.page.getByRole('button', { name: /^Signed in as/ }).tap();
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
    return this.page.evaluate(() => (window as unknown as { loudness(): number }).loudness()); }

  /** The tone that the page's audio output has now, told by its pitch. */
  async tone() {
    const pitch = await this.page.evaluate(() => (window as unknown as { pitch(): number }).pitch());
    const tones = { alarm: [970, 770], prealarm: [880], fault: [520], another: [1480] };
    return Object.entries(tones).find(([, pitches]) => pitches.some((each) => Math.abs(each - pitch) < 15))?.[0];
  }

  async hears(tone: string) {
    await expect.poll(() => this.tone(), { intervals: [100] }).toBe(tone);
  }

  async fallsSilent() {
    await expect(this.button('Mute 2 min')).toBeHidden();
    await expect.poll(() => this.loudness()).toBe(0);
  }
}

function listenIn() {
  const connect = AudioNode.prototype.connect as (this: AudioNode, to: AudioNode) => AudioNode;
  let analyser: AnalyserNode | undefined;
  const tap = function (this: AudioNode, to: AudioNode) {
    connect.call(this, (analyser ??= new AnalyserNode(this.context, { fftSize: 32768, smoothingTimeConstant: 0 })));
    return connect.call(this, to);
  };
  const loudness = () => {
    const samples = new Float32Array(32768);
    analyser?.getFloatTimeDomainData(samples);
    return Math.max(...samples);
  };
  const pitch = () => {
    const levels = new Float32Array(16384);
    analyser?.getFloatFrequencyData(levels);
    return (levels.indexOf(Math.max(...levels)) * (analyser?.context.sampleRate ?? 0)) / 32768;
  };
  Object.assign(AudioNode.prototype, { connect: tap });
  Object.assign(window, { loudness, pitch });
}

export const test = base.extend<{ bench: Workbench; newTablet: (options?: BrowserContextOptions) => Promise<Tablet> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async bench({}, use) {
    const bench = new Workbench();
    await use(bench);
    await bench.clear();
  },
  async newTablet({ browser }, use) {
    const pages: Page[] = [];
    const errors: Error[] = [];
    await use(async (options) => { const page = await (await browser.newContext(options)).newPage();
      await page.addInitScript(listenIn);
      pages.push(page.on('pageerror', (error) => errors.push(error)));
      return new Tablet(page);
    });
    await Promise.all(pages.map((page) => page.context().close()));
    expect(errors).toEqual([]);
  },
});
