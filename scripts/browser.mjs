// Finds a Chromium for Playwright, or installs one.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { attempt, fail, toolPath } from './tools.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** @returns {string | undefined} */
function find() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [chromium.executablePath(), ...onPath, ...PLACES].find((path) => existsSync(path));
}

/** @returns {string | undefined} */
function fromApt() {
  if (!existsSync('/usr/bin/apt-get')) return undefined;
  const [program = '', ...prefix] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', '-n', 'apt-get'];
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  attempt(program, [...prefix, 'update', '-qq'], env);
  attempt(program, [...prefix, 'install', '-qq', '-y', '--no-install-recommends', 'chromium'], env);
  return find();
}

/** @returns {string | undefined} */
function fromPlaywright() {
  const words = [toolPath('@playwright/test', 'playwright'), 'install', '--no-shell', 'chromium'];
  attempt(process.execPath, words, { PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: '10000' });
  return find();
}

/** @returns {string} */
export function browserPath() {
  return (
    process.env.WATCHROOM_BROWSER ??
    find() ??
    fromPlaywright() ??
    fromApt() ??
    fail('No browser could be found or installed. Install Chromium, or set WATCHROOM_BROWSER to its path.')
  );
}
