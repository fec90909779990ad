// The data folder, as an installer meets it.

import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { bearer, BIN, client, Workbench, writeSite } from '../testing/watchroom';

const IMPORT = ['points', 'import', 'points.csv', '--config', 'site.yaml', '--yes'];
const TOKEN = ['token', 'create', '--name', 'bms', '--role', 'viewer'];
let bench, config;
const run = (...words) => spawnSync(process.execPath, [BIN, ...words], { cwd: bench.folder, encoding: 'utf8' });

function serveOn(folder) {
  bench.data = join(bench.folder, folder);
  return bench.start(['serve', '--config', config]);
}

beforeEach(() => {
  bench = new Workbench();
  config = writeSite(bench, { serial: { path: join(bench.folder, 'unplugged') } });
  writeFileSync(join(bench.folder, 'points.csv'), 'Panel;Address;Name\nmain;W.A1.24;Kitchen\n');
});
afterEach(() => bench.clear());

test("a command that needs a site's data says that there is none, and creates nothing", () => {
  for (const words of [IMPORT, ['user', 'list'], ['backup', '--to', 'copy']]) {
    expect(run(...words)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining("no site's data") });
  }
  expect(existsSync(join(bench.folder, 'data'))).toBe(false);
});

test('the commands share one folder, and a stray database beside it takes no import', async () => {
  const token = run(...TOKEN);
  expect(token.stderr).toContain('No station has run on data/site yet');
  const call = client((await serveOn('data/site')).url, bearer(token.stdout.trim()));
  expect(run(...TOKEN, '--data', 'data').stderr).toContain("The site's data is in data/site");
  expect(run(...IMPORT, '--data', 'data')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Use --data data/site'),
  });
  expect(run(...IMPORT).stdout).toContain('Imported.');
  const name = async () => (await call('GET', '/panels/main/points/W.A1.24')).body.name;
  await expect.poll(name, { timeout: 30_000 }).toBe('Kitchen');
});

test('a site that has run on data is not left for an empty data/site', async () => {
  await serveOn('data');
  expect(run('serve', '--config', config, '--host', '127.0.0.1', '--port', '0').stderr).toContain(
    'Another Watchroom is running on data.',
  );
  expect(existsSync(join(bench.folder, 'data/site'))).toBe(false);
  const { output } = await serveOn('data/site');
  await expect.poll(() => output.stderr).toContain('This begins a new site');
});

test('a name that will not do is refused in plain English', () => {
  expect(run('user', 'add', '--name', '!', '--role', 'admin')).toMatchObject({
    status: 1,
    stderr: '--name: Use 2 to 40 letters, digits, dots, hyphens or underscores.\n',
  });
});
