// The console in Chromium, at tablet size, with 2,016 alarms.

import type { Page } from '@playwright/test';
import { print } from '../kit/figures';
import type Bench from './kit/bench';
import { untilPainted, withConsole } from './kit/paint';
import { COMPONENTS, startStation } from './kit/station';

const FRAMES = 600;
/** A brisk swipe: 2,400 pixels a second. */
const PIXELS_PER_FRAME = 40;
const LATE_FRAME_MS = 25;

export default async function flood(bench: Bench): Promise<void> {
  const station = await startStation(bench.newFolder(), 1);
  await withConsole(station, async (page) => {
    const raiseAll = (): void => COMPONENTS.forEach((address) => station.panels[0]?.raise(address, 'alarm-1'));
    print(
      '2,016 alarms by UDP, until all are counted',
      `${await untilPainted(page, '2,016 open events', raiseAll)} ms`,
    );

    const devtools = await page.context().newCDPSession(page);
    for (const rate of [1, 4]) {
      await devtools.send('Emulation.setCPUThrottlingRate', { rate });
      const frames = await scroll(page);
      print(`Frames while scrolling, CPU at 1/${rate}`, frames);
      print('  late', `${frames.filter((ms) => ms > LATE_FRAME_MS).length} of ${frames.length}`);
    }
  });
  await station.stop();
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
