// Takes the README's picture from the demo.

import './setup.mjs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './tools.mjs';

const { chromium } = await import('@playwright/test');
const { browserPath } = await import('./browser.mjs');

const data = mkdtempSync(join(tmpdir(), 'watchroom-'));
const browser = await chromium.launch({ executablePath: browserPath() });
const demo = spawn(process.execPath, [join(root, 'bin/watchroom.js'), 'demo', '--data', data, '--port', '0']);
try {
  const [greeting] = await once(demo.stdout, 'data');
  const page = await browser.newPage({ viewport: { width: 1024, height: 768 } });
  await page.goto(/http\S+/.exec(String(greeting))?.[0] ?? '');
  for (const name of ['Operator', 'Fire section A1: Day', 'Close the point', 'Simulate', 'Damage detector']) {
    await page.getByRole('button', { name, exact: true }).click();
  }
  for (const name of ['Acknowledge', 'Simulate', 'Start fire']) {
    await page.getByRole('button', { name, exact: true }).first().click();
  }
  await page.getByText('above the range').waitFor();
  await page.getByText('Acknowledge: confirmed').waitFor({ state: 'hidden' });
  await page.screenshot({ path: join(root, 'docs/console.png'), animations: 'disabled' });
} finally {
  await browser.close();
  demo.kill();
  await once(demo, 'exit');
  rmSync(data, { recursive: true });
}
