// The built product, from the command line to the wire.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { configFor, OneConnection } from '../storage/adapter';
import { startSimulation } from '../demo/simulation';
import { bearer, cli, client, Workbench, writeSite } from '../testing/watchroom';
import { serialCable } from '../testing/serial-cable';

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
let bench;
beforeEach(() => (bench = new Workbench()));
afterEach(() => bench.clear());

async function serve(serial = false) {
  const simulation = await startSimulation('UTC');
  onTestFinished(() => simulation.stop());
  const { tcp } = simulation.site.links[0];
  const path = join(bench.folder, 'tty');
  const cable = serialCable(path, tcp);
  onTestFinished(() => cable.unplug());
  const config = writeSite(bench, {
    ...(serial ? { serial: { path, baud: 2400 } } : { tcp }),
    timing: { responseMs: 8000 },
  });
  const token = bench.token('operator');
  const station = await bench.start(['serve', '--config', config]);
  // Only now, or the station would inherit the pty's far end and keep it from vanishing.
  if (serial) await cable.plugIn();
  const call = client(station.url, bearer(token));
  const events = async () => (await call('GET', '/events')).body.events;
  const status = async () => (await call('GET', '/panels')).body.panels[1].status;
  await eventually(status).toBe('online');
  return {
    simulation,
    cable,
    station,
    call,
    status,
    events,
    again: () => bench.start(['serve', '--config', config], station.port),
    find: async (state) => (await events()).find((event) => event.state === state),
    history: async () => (await call('GET', '/history?limit=1000')).body.entries.reverse(),
  };
}

test('an alarm comes down a real serial port, is acknowledged and reset, and the port may be unplugged', async () => {
  const s = await serve(true);
  const alarm = async () => (await s.events()).find(({ address }) => address === 'W.A1.24');
  s.simulation.scenarios.set('fire', true);
  await eventually(alarm).toMatchObject({ category: 'alarm', acknowledged: false });
  const { id } = await alarm();
  await s.call('POST', '/commands', { action: 'acknowledge', event: id });
  await eventually(alarm).toMatchObject({ acknowledged: true });

  s.cable.unplug();
  await eventually(() => s.find('link-fault')).toMatchObject({
    active: true,
    detail: expect.stringMatching(/serial port/i),
  });
  expect(await s.status()).toBe('offline');
  await s.cable.plugIn();
  await eventually(s.status).toBe('online');
  expect(await alarm()).toMatchObject({ id, acknowledged: true });

  s.simulation.scenarios.set('fire', false);
  await s.call('POST', '/commands', { action: 'reset', event: id });
  await eventually(alarm).toBeUndefined();
  await eventually(async () => (await s.history()).filter(({ event }) => event === id).map(({ kind }) => kind)).toEqual(
    ['raised', 'command', 'acknowledged', 'result', 'command', 'ended', 'result'],
  );
});

test('while the database cannot be written, alarms show and can be acknowledged, and none is lost', async () => {
  const s = await serve();
  const file = join(bench.data, 'watchroom.db');
  const blocker = new OneConnection(file).createClient(configFor(file));
  onTestFinished(() => blocker.close());
  await blocker.execute('PRAGMA busy_timeout=10000');
  await blocker.execute('BEGIN IMMEDIATE');
  await s.call('POST', '/commands', { action: 'refresh', panel: 'main', address: 'panel' });
  await eventually(() => s.find('storage-fault')).toMatchObject({ active: true });
  s.simulation.scenarios.set('call-point', true);
  await eventually(() => s.find('general-alarm')).toBeDefined();
  await s.call('POST', '/commands', { action: 'acknowledge', event: (await s.find('general-alarm')).id });
  await eventually(() => s.find('general-alarm')).toMatchObject({ acknowledged: true });
  expect(await s.find('link-fault')).toBeUndefined();

  await blocker.execute('ROLLBACK');
  await eventually(() => s.find('storage-fault')).toMatchObject({ active: false });
  // The refresh may still be polling when the alarm comes, and then repeats it as routine.
  const kinds = (await s.history())
    .filter(({ address, routine }) => address === 'W.A1.25' && !routine)
    .map(({ kind }) => kind);
  expect(kinds).toEqual(['raised', 'command', 'acknowledged', 'result']);
});

test('an acknowledgement that the station keeps survives a kill', async () => {
  const s = await serve();
  s.simulation.scenarios.set('cable', true);
  await eventually(() => s.find('link-fault')).toBeDefined();
  const { id } = await s.find('link-fault');
  await s.call('POST', '/commands', { action: 'acknowledge', event: id });
  await s.station.stop('SIGKILL');
  const station = await s.again();
  expect(await s.events()).toMatchObject([{ id, active: true, acknowledged: true }]);
  expect(await station.stop()).toBe(0);
  expect(
    station.output.stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ).toContain('Stopping');
});

test('a folder serves one station, and never both the demo and a site', async () => {
  const config = writeSite(bench, { serial: { path: join(bench.folder, 'unplugged') } });
  const demo = await bench.start(['demo']);
  await expect(bench.start(['demo'])).rejects.toThrow('Another Watchroom is running');
  const taken = cli('demo', '--data', join(bench.folder, 'other'), '--port', String(demo.port));
  expect([taken.status, taken.stderr]).toEqual([
    1,
    expect.stringContaining(`Cannot listen on 127.0.0.1:${demo.port}: another program`),
  ]);
  await demo.stop();
  await expect(bench.start(['serve', '--config', config])).rejects.toThrow('holds the data of the demo');
});

test('serve refuses a bad or missing site file as check does, and never runs the demo instead', () => {
  const config = join(bench.folder, 'site.yaml');
  for (const cause of ['no such file', 'line 1, site']) {
    const [checked, served] = [
      cli('check', '--config', config),
      cli('serve', '--config', config, '--data', bench.data),
    ];
    expect([checked.status, served.status, served.stderr, served.stdout]).toEqual([1, 1, checked.stderr, '']);
    expect(checked.stderr).toContain(cause);
    writeFileSync(config, 'site:');
  }
});
