import { readFileSync } from 'node:fs';
import { test as base, expect, type BrowserContextOptions, type Locator, type Page } from '@playwright/test';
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
  get outcomes() {
    return this.page.getByRole('status');
  }
  get acknowledge() {
    return this.strip.getByRole('button', { name: /^Acknowledge/ });
  }
  get history() {
    return this.page.getByRole('list', { name: 'History' });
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

  async open(tab: string, view?: string) {
    await this.page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name: tab }).tap();
    if (view)
      await this.page
        .getByRole('navigation', { name: /^Views/ })
        .getByRole('link', { name: view })
        .tap();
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

  async choose(button: string, file: { name: string; buffer: Buffer }) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button(button).tap()]);
    await chooser.setFiles({ mimeType: 'application/octet-stream', ...file });
  }

  async download(button: string) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.button(button).tap()]);
    const path = await file.path();
    return { name: file.suggestedFilename(), path, bytes: readFileSync(path) };
  }

  async openMenu() {
    await this.page.getByRole('button', { name: /^Signed in as/ }).tap();
  }

  async press(action: string, confirmation?: string) {
    await this.sheet.getByRole('button', { name: action, exact: true }).tap();
    if (confirmation === 'Switch off' || confirmation === 'Start test') await this.button('Hot work, 2 h').tap();
    if (confirmation) await this.confirm(confirmation);
  }

  async confirm(verb: string) {
    await this.dialog.getByRole('button', { name: verb, exact: true }).tap();
  }

  /** How loud the page's audio output is now. */
  loudness() {
    return this.page.evaluate(() => (window as unknown as { loudness(): number }).loudness());
  }

  /** The tone that the page's audio output has now, told by its pitch. */
  async tone() {
    const pitch = await this.page.evaluate(() => (window as unknown as { pitch(): number }).pitch());
    const tones = { alarm: [970, 770], prealarm: [880], fault: [520] };
    return Object.entries(tones).find(([, pitches]) => pitches.some((each) => Math.abs(each - pitch) < 15))?.[0];
  }

  /** Runs the page's long timers that would be due within `ms`. The short ones, and so the connection, run on. */
  pass(ms: number) {
    return this.page.evaluate((ms) => (window as unknown as { pass(ms: number): void }).pass(ms), ms);
  }

  /** Stops the page's clock, which must have been installed, and moves it on in small steps until `part` has `text`. */
  async freezeAt(part: Locator, text: string, cause: () => unknown) {
    const { clock } = this.page;
    await clock.pauseAt((await this.page.evaluate(() => Date.now())) + 1000);
    cause();
    await expect.poll(async () => (await clock.runFor(20), part.innerText()), { intervals: [200] }).toContain(text);
  }

  /** How often the chime for another alarm has been played. */
  chimes() {
    return this.page.evaluate(() => (window as unknown as { chimes: number }).chimes);
  }

  /** Whether the next page to load may sound untouched. Playwright's own questions to a page count as a touch. */
  async audioAtStart() {
    const message = await this.page.waitForEvent('console', (each) => each.text().startsWith('audio '));
    return message.text().slice('audio '.length);
  }

  /** Drags a finger up the screen from the middle of `from`. */
  async swipe(from: Locator, distance: number) {
    const { x, y, width, height } = (await from.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    const devtools = await this.page.context().newCDPSession(this.page);
    for (let moved = 0; moved <= distance; moved += 50) {
      const touchPoints = [{ x: x + width / 2, y: y + height / 2 - moved }];
      await devtools.send('Input.dispatchTouchEvent', { type: moved === 0 ? 'touchStart' : 'touchMove', touchPoints });
    }
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }

  async hears(tone: string) {
    await expect.poll(() => this.tone(), { intervals: [100] }).toBe(tone);
  }

  async fallsSilent() {
    // A tone has rests, so silence alone would prove nothing.
    await expect
      .poll(() => this.page.evaluate(() => (window as unknown as { loops: Set<unknown> }).loops.size))
      .toBe(0);
    await expect.poll(() => this.loudness()).toBe(0);
  }
}

function listenIn() {
  const connect = AudioNode.prototype.connect as (this: AudioNode, to: AudioNode) => AudioNode;
  const loops = new Set<AudioNode>();
  let analyser: AnalyserNode | undefined;
  const tap = function (this: AudioNode, to: AudioNode) {
    if (!(this as AudioBufferSourceNode).loop) window.chimes++;
    else loops.add(this);
    this.addEventListener('ended', () => loops.delete(this));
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
  class Reporting extends AudioContext {
    constructor() {
      super();
      setTimeout(() => console.log(`audio ${this.state}`), 1500);
    }
  }
  Object.assign(window, { loudness, pitch, loops, chimes: 0, AudioContext: Reporting });
}

function keepLongTimers() {
  const long = new Map<number, { run(): void; ms: number; repeats: boolean }>();
  for (const [set, clear] of [
    ['setTimeout', 'clearTimeout'],
    ['setInterval', 'clearInterval'],
  ]) {
    const [realSet, realClear] = [window[set], window[clear]];
    window[set] = (run, ms, ...rest) => {
      const id = realSet(run, ms, ...rest);
      if (ms >= 60_000) long.set(id, { run, ms, repeats: set === 'setInterval' });
      return id;
    };
    window[clear] = (id) => (long.delete(id), realClear(id));
  }
  function pass(passed: number) {
    for (const [id, { run, repeats }] of [...long].filter(([, { ms }]) => ms <= passed)) {
      if (!repeats) clearTimeout(id);
      run();
    }
  }
  Object.assign(window, { pass });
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
    await use(async (options) => {
      const page = await (await browser.newContext(options)).newPage();
      for (const script of [listenIn, keepLongTimers]) await page.addInitScript(script);
      pages.push(page.on('pageerror', (error) => errors.push(error)));
      return new Tablet(page);
    });
    await Promise.all(pages.map((page) => page.context().close()));
    expect(errors).toEqual([]);
  },
});
