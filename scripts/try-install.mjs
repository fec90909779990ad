// Installs the committed project outside the checkout in each way that docs/install.md names, and runs it.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { root } from './tools.mjs';

const QUIET = ['--no-audit', '--no-fund', '--loglevel=error', '--prefer-offline'];
const SITE = `site: Installed
timeZone: UTC
links:
  - { id: loop, protocol: mk7022, serial: { path: ./unplugged }, address: 800, panels: [{ id: main, model: cz10, address: 111 }] }
`;

/**
 * @param {string} cwd
 * @param {string} program
 * @param {string[]} words
 * @returns {string}
 */
function run(cwd, program, ...words) {
  return execFileSync(program, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

/**
 * @param {string} cwd
 * @param {string} bin
 * @param {string[]} words
 * @param {(ask: (path: string, body?: string) => Promise<string>) => Promise<void>} use
 * @returns {Promise<void>}
 */
async function running(cwd, bin, words, use) {
  const data = ['--data', `${words[0]}-data`];
  const flags = [...data, '--host', '127.0.0.1', '--port', '0', '--log-level', 'error'];
  const child = spawn(bin, [...words, ...flags], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  try {
    const [greeting] = await Promise.race([once(child.stdout, 'data'), exited]);
    const url = /Open (\S+)/.exec(String(greeting))?.[1] ?? assert.fail(`${words[0]} did not start`);
    const headers = {
      authorization: `Bearer ${run(cwd, bin, 'token', 'create', ...data, '--name', 'a', '--role', 'admin')}`,
    };
    await use(async (path, body) => {
      const response = await fetch(url + path, { headers, body, method: body ? 'POST' : 'GET' });
      assert.equal(response.status, 200, path);
      return response.text();
    });
  } finally {
    child.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

/**
 * @param {string} cwd
 * @param {string} bin
 * @returns {Promise<void>}
 */
async function tryOut(cwd, bin) {
  await running(cwd, bin, ['demo'], async (ask) => {
    await ask(/\/_next\/static\/[^"]+\.js/.exec(await ask('/'))?.[0] ?? assert.fail('The page has no script'));
    for (let tries = 0; /"status":"(?!online)/.test(await ask('/api/v1/panels')); await pause(200)) {
      assert.ok(++tries < 300, "The demo's panels did not come online");
    }
    assert.match(await ask('/api/v1/history/export'), /Watchroom started/);
  });
  writeFileSync(join(cwd, 'site.yaml'), SITE);
  await running(cwd, bin, ['serve', '--config', 'site.yaml'], async (ask) => {
    await ask('/api/v1/point-list', 'Address,Name\nA124,Kitchen');
    assert.match(await ask('/api/v1/panels/main/points/W.A1.24'), /Kitchen/);
    // Only serialport's native part can have said this.
    assert.match(await ask('/api/v1/links/loop/monitor'), /No such file or directory/);
  });
}

const scratch = mkdtempSync(join(tmpdir(), 'watchroom-install-'));
try {
  run(root, 'npm', 'pack', '--pack-destination', scratch, '--loglevel=error');
  const tarball = join(scratch, readdirSync(scratch)[0] ?? '');
  /** @type {[title: string, bin: string, ...words: string[]][]} */
  const ways = [
    ['the tarball', 'node_modules/.bin/watchroom', tarball],
    ['the tarball with -g', 'global/bin/watchroom', '-g', '--prefix', 'global', tarball],
    ['a git URL', 'node_modules/.bin/watchroom', `git+${pathToFileURL(root).href}`],
  ];
  for (const [n, [title, bin, ...words]] of ways.entries()) {
    const folder = join(scratch, String(n));
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', ...QUIET, ...words);
    await tryOut(folder, join(folder, bin));
    console.log(`Installed from ${title}: demo and serve run.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
