// The console in Chromium, at tablet size, with 2,016 alarms.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { browserPath } from '../browser.mjs';
import type { Bench } from './kit/bench';
import { print, timed } from './kit/figures';
import { startStation, type BenchStation } from './kit/station';

const COMPONENTS = Array.from({ length: 16 * 126 }, (_, n) => `N${Math.floor(n / 126) + 1}.${(n % 126) + 1}`);
const FRAMES = 600;
/** A brisk swipe: 2,400 pixels a second. */
const PIXELS_PER_FRAME = 40;
const LATE_FRAME_MS = 25;

export default async function flood(bench: Bench): Promise<void> {
  const data = join(bench.folder, `console-${Date.now()}`);
  mkdirSync(data, { recursive: true });
  const station = await startStation(data, 1);
  const browser = await chromium.launch({ executablePath: browserPath() });
  try {
    const page = await browser.newPage({ viewport: { width: 1024, height: 768 }, hasTouch: true, locale: 'en' });
    await signIn(page, station);
    const untilShown = await timed(() => {
      for (const address of COMPONENTS) station.panels[0]?.setCause(address, 'alarm-1', true);
      return page.waitForFunction((count) => document.title.startsWith(`Alarm ${count}/${count}`), COMPONENTS.length);
    });
    print('2,016 alarms by UDP, until all are counted', `${Math.round(untilShown)} ms`);

    const devtools = await page.context().newCDPSession(page);
    for (const rate of [1, 4]) {
      await devtools.send('Emulation.setCPUThrottlingRate', { rate });
      const frames = await scroll(page);
      print(`Frames while scrolling, CPU at 1/${rate}`, frames);
      print('  late', `${frames.filter((ms) => ms > LATE_FRAME_MS).length} of ${frames.length}`);
    }
  } finally {
    await browser.close();
    await station.stop();
  }
}

async function signIn(page: Page, { url, setupLink }: BenchStation): Promise<void> {
  const admin = { token: new URL(setupLink ?? url).hash.slice(1), username: 'bench', password: 'a long password' };
  await page.request.post(`${url}/api/v1/setup`, { data: admin });
  await page.goto(`${url}/events/`);
  await page.getByText('Every panel is reporting.').waitFor();
}

/** The times from each frame to the next. */
function scroll(page: Page): Promise<number[]> {
  return page.getByRole('list', { name: 'Open events' }).evaluate(
    async (list, { frames, step }) => {
      const times: number[] = [];
      for (let before = await new Promise(requestAnimationFrame); times.length < frames;) {
        list.parentElement?.scrollBy(0, step);
        const now = await new Promise(requestAnimationFrame);
        times.push(now - before);
        before = now;
      }
      return times;
    },
    { frames: FRAMES, step: PIXELS_PER_FRAME },
  );
}
