// A running station whose site file and point list change under it.

import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { eventually, simulated } from '../testing/simulated';
import { bearer, cli, client, Workbench } from '../testing/watchroom';

let bench, config, station, call, lan, line;

/** As an editor does it: a new file takes the old one's place. */
function save(links, more = {}) {
  writeFileSync(`${config}~`, JSON.stringify({ site: 'Dock', timeZone: 'UTC', links, ...more }, null, 1));
  renameSync(`${config}~`, config);
}
const get = async (path) => (await call('GET', path)).body;
const events = async () => (await get('/events')).events;
const ofPanels = async () => (await events()).filter(({ panel }) => panel !== '_station');
const panels = async () => (await get('/panels')).panels.map(({ id, status, since }) => ({ id, status, since }));
const texts = async (query = '') => (await get(`/history?${query}`)).entries.map(({ text }) => text);
const allOnline = (count) =>
  eventually(async () => expect((await panels()).map(({ status }) => status)).toEqual(Array(count).fill('online')));

async function serve() {
  // First, since it holds up this process and so the simulators.
  const token = bench.token('admin', 'ann');
  station = await bench.start(['serve', '--config', config]);
  call = client(station.url, bearer(token));
  await allOnline(5);
}

beforeEach(async () => {
  bench = new Workbench();
  config = join(bench.folder, 'site.yaml');
  [lan, line] = [await simulated('md2400-modbus'), await simulated('cdsf')];
  lan.link.id = 'lan';
  save([lan.link, line.link]);
  await serve();
  lan.type('fire N1.10');
  line.type('alarm 5');
  await eventually(async () => expect(await events()).toHaveLength(2));
});
afterEach(() => bench.clear());

test("a bad file is refused, a changed link alone starts again, and no panel's event changes", async () => {
  const before = { events: await events(), panels: await panels() };
  save([lan.link, { ...line.link, protocol: 'morse' }]);
  await eventually(async () =>
    expect((await get('/site-file')).problems.join()).toMatch(/line \d+, links\[1\].protocol/),
  );
  rmSync(config);
  await eventually(async () => expect((await get('/site-file')).problems.join()).toContain('no such file'));
  expect({ events: await ofPanels(), panels: await panels() }).toEqual(before);
  await eventually(async () =>
    expect(await texts()).toContain('A changed site file was refused. The old one runs on.'),
  );

  save([lan.link, { ...line.link, floatOrder: 'big' }], { site: 'New dock' });
  await eventually(async () => expect(await texts()).toContain('The link line was changed in the site file'));
  await allOnline(5);
  const after = await panels();
  expect(after.slice(0, 3)).toEqual(before.panels.slice(0, 3));
  expect(after[3].since).not.toBe(before.panels[3].since);
  expect(await ofPanels()).toEqual(before.events);
  expect([(await get('/session')).site, (await get('/site-file')).problems]).toEqual(['New dock', []]);
  line.type('value 7 1');
  await eventually(async () => expect(await ofPanels()).toHaveLength(3));
});

test("a removed panel's events close with an entry, the past keeps them, and it can come back", async () => {
  await eventually(async () => expect(await texts('kind=raised')).toHaveLength(2));
  const { latest } = await get('/history');
  save([lan.link]);
  station.child.kill('SIGHUP');
  await eventually(async () => expect(await events()).toMatchObject([{ panel: 'annex' }]));
  await eventually(async () =>
    expect(await texts('panel=store&kind=ended')).toEqual(['The panel is no longer in the site file']),
  );
  const board = async (entry) => {
    const { coverage, events, panels } = await get(`/history/board?entry=${entry}`);
    return [coverage, events.length, panels.map(({ status }) => status).join()];
  };
  expect(await board(latest)).toEqual(['running', 2, 'online,online,online,online,online']);
  expect(await board((await get('/history')).latest)).toEqual(['running', 1, 'online,online,online']);
  expect((await call('GET', '/links/line/monitor')).status).toBe(404);

  save([lan.link, line.link], { timeZone: 'Asia/Tokyo' });
  await allOnline(5);
  await eventually(async () => expect(await events()).toHaveLength(2));
  const inTokyo = new Date(Date.now() + 8 * 3_600_000).toISOString().slice(0, 16);
  await eventually(async () => expect((await texts(`from=${inTokyo}`)).length).toBeGreaterThan(0));
  await station.stop();
  await serve();
  expect((await texts()).filter((text) => /without shutting down|line was added/.test(text))).toHaveLength(1);
  expect(cli('verify', '--data', bench.data).status).toBe(0);
});

test('names from the command line and from the API reach open events at once, and outlast a restart', async () => {
  const file = join(bench.folder, 'points.csv');
  writeFileSync(file, 'Panel;Address;Name;Location;Zone\nannex;1/10;Lorry bay;East wing;5\n');
  const points = (...words) => cli('points', ...words, '--config', config, '--data', bench.data);
  const fire = async () => (await events()).find(({ panel }) => panel === 'annex');
  const before = await fire();
  expect(points('import', file).stdout).toMatch(/annex N1.10: name "Lorry bay".*Nothing was imported/s);
  expect(points('import', file, '--yes').status).toBe(0);
  const named = { ...before, name: 'Lorry bay', location: 'East wing', ancestors: ['N1', 'G5'] };
  await eventually(async () => expect(await fire()).toEqual(named));

  expect((await call('PATCH', '/panels/annex/points/N1.10', { zone: 'N2' })).status).toBe(400);
  expect((await call('PATCH', '/panels/annex/points/N1.10', { name: 'Bay 1' })).body.name).toBe('Bay 1');
  expect((await call('POST', '/point-list', 'x'.repeat(21 * 2 ** 20))).status).toBe(413);
  await station.stop();
  await serve();
  expect(await fire()).toEqual({ ...named, name: 'Bay 1' });
  expect(points('export', file)).toMatchObject({ status: 1, stderr: expect.stringContaining('exists already') });
});
