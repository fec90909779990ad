// Takes the docs' pictures from the demo.

import './setup.mjs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './tools.mjs';

const { chromium } = await import('@playwright/test');
const { browserPath } = await import('./browser.mjs');

const TABLET = { width: 1024, height: 768 };
const data = mkdtempSync(join(tmpdir(), 'watchroom-'));
const browser = await chromium.launch({ executablePath: browserPath() });
const page = await browser.newPage({ viewport: TABLET, permissions: ['screen-wake-lock'] });
const demo = spawn(process.execPath, [join(root, 'bin/watchroom.js'), 'demo', '--data', data, '--port', '0']);
const exited = once(demo, 'exit');

/** @param {(string | RegExp)[]} names */
async function tap(...names) {
  for (const name of names) {
    await page
      .getByRole('button', { name, exact: true })
      .or(page.getByRole('link', { name, exact: true }))
      .first()
      .click();
  }
}

/**
 * @param {string} name
 * @param {string} shows A text that is on the page once it is ready.
 * @param {{ width: number, height: number }} [size]
 * @param {'light' | 'dark'} [colorScheme]
 */
async function take(name, shows, size = TABLET, colorScheme = 'light') {
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme });
  await page.getByText(shows).first().waitFor();
  await page.getByText(': confirmed').first().waitFor({ state: 'hidden' });
  await page.screenshot({ path: join(root, `docs/screenshots/${name}.png`), animations: 'disabled' });
  await page.setViewportSize(TABLET);
}

try {
  const [greeting] = await once(demo.stdout, 'data');
  await page.goto(/http\S+/.exec(String(greeting))?.[0] ?? '');
  await tap('Operator');
  await page.getByText('Every panel is reporting.').waitFor();
  await tap('Simulate', 'Damage detector', 'Acknowledge', 'Simulate', 'Start fire');
  await take('overview', 'Above the range');

  await tap(/^Open Kitchen/, 'Plans');
  await take('plan', 'No water on the fryer');

  await tap('Overview', 'Acknowledge', 'Notes: 0');
  await page.getByRole('textbox').fill('Going to look');
  await tap('Add note', 'Simulate', 'Overheat plotter', 'Events');
  await take('phone', 'First of 2', { width: 390, height: 800 });
  await tap(/^Signed in as/, 'Wall display');
  await take('wall', 'First of 2', { width: 1280, height: 720 }, 'dark');

  await tap('Leave the wall display', 'Leave');
  demo.kill();
  await take('not-live', 'no connection to the station', TABLET, 'dark');
} finally {
  await browser.close();
  demo.kill();
  await exited;
  rmSync(data, { recursive: true });
}
