// A mistake in the site file never leaves a site unwatched.

import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { eventually, simulated } from '../testing/simulated';
import { bearer, cli, client, Workbench } from '../testing/watchroom';

let bench, config, token, station, line;
const save = (links, more = {}) =>
  writeFileSync(config, JSON.stringify({ site: 'Dock', timeZone: 'UTC', links, ...more }));
const get = async (path) => (await client(station.url, bearer(token))('GET', path)).body;
const standing = async () => (await get('/events')).events.filter(({ active }) => active);
const shows = (events) => eventually(async () => expect(await standing()).toMatchObject(events));
const siteIs = (site) => eventually(async () => expect(await get('/session')).toMatchObject({ site }));
const fault = (words) => ({ panel: '_station', state: 'site-file-fault', detail: expect.stringContaining(words) });

async function serve() {
  await station?.stop('SIGKILL');
  station = await bench.start(['serve', '--config', config]);
  await eventually(async () => expect((await get('/panels')).panels[1].status).toBe('online'));
}

beforeEach(async () => {
  [bench, station] = [new Workbench(), undefined];
  config = join(bench.folder, 'site.yaml');
  token = bench.token('admin');
  line = await simulated('cdsf');
});
afterEach(() => bench.clear());

test('a refused file is a fault until it is mended, and the last good one outlasts a power cut', async () => {
  save([line.link]);
  await serve();
  save([line.link], { site: 'New dock' });
  await siteIs('New dock');
  save([line.link], { colour: 'red' });
  await shows([fault('is refused')]);
  await serve();
  await siteIs('New dock');
  expect(await get('/site-file')).toMatchObject({ isRefused: true, problems: [expect.stringContaining('colour')] });

  rmSync(config);
  await serve();
  await shows([fault('is refused')]);
  save([line.link]);
  await shows([]);
  await siteIs('Dock');
});

test('a copied link that was there from the start stays closed, and one that is added is refused', async () => {
  const copy = { ...line.link, id: 'copy', timing: { responseMs: 200 } };
  copy.panels = copy.panels.map((panel) => ({ ...panel, id: `${panel.id}-copy` }));
  save([line.link, copy]);
  expect(cli('check', '--config', config).status).toBe(1);
  await serve();
  const closed = { panel: 'copy', detail: 'The link line has the same port, so this one stays closed' };
  await eventually(async () =>
    expect(await standing()).toEqual(
      expect.arrayContaining([closed, fault('in spite of')].map((event) => expect.objectContaining(event))),
    ),
  );
  save([line.link, copy], { site: 'New dock' });
  await siteIs('New dock');

  save([line.link]);
  await shows([]);
  save([line.link, copy]);
  await shows([fault('is refused')]);
  expect((await get('/panels')).panels.map(({ id }) => id)).not.toContain('copy');
  expect((await get('/links/line/monitor')).errors.connection).toBe(0);
});
