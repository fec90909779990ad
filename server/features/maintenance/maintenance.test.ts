import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { commandRequest } from '@/lib/api/commands';
import { verbatim } from '@/lib/words/text';
import { prepareDataFolder } from '../../journal/data-folder';
import { connect } from '../../storage/connect';
import { Sql } from '../../storage/sql';
import { inFeature } from '../../testing/features';
import { MemoryDisk } from '../../testing/memory-disk';
import { scriptedStation, OPERATOR } from '../../testing/scripted-station';
import { MaintenanceJobs } from './jobs';
import { createMaintenance } from './maintenance';

const MINUTE = 60_000;
const TECHNICIAN = { id: 't', name: 'tess', role: 'technician' };
const inMinutes = (minutes) => new Date(Date.now() + minutes * MINUTE).toISOString();
const folder = mkdtempSync(join(tmpdir(), 'watchroom-'));
let d, maintenance, disk, entries, database, sql;

beforeAll(async () => {
  const file = await prepareDataFolder(folder);
  [database, sql] = [connect(file), new Sql(file)];
  await database.$connect();
});
afterAll(async () => {
  await database.$disconnect();
  sql.close();
  rmSync(folder, { recursive: true });
});
beforeEach(async () => {
  await database.$transaction([database.walkTest.deleteMany(), database.testedPoint.deleteMany()]);
  vi.useFakeTimers();
  disk = new MemoryDisk();
  await boot();
});
afterEach(() => vi.useRealTimers());

/** With `past` it is a restart. The worker's jobs run in this thread, which is on paused time. */
async function boot(past = {}) {
  d = scriptedStation(past);
  d.main.up();
  const worker = new MaintenanceJobs(sql);
  const of = (panel) => ({ json: { bytes: Buffer.from(JSON.stringify({ points: d.station.panels.points(panel) })) } });
  const parts = { disk, database, pointLists: { of } };
  ({ entries, created: maintenance } = inFeature(d.station, (context) => createMaintenance(context, worker), parts));
  await maintenance.load();
  maintenance.start();
}

const parsed = ({ bytes }) => JSON.parse(Buffer.from(bytes).toString());
const switched = () => parsed(maintenance.switchings.all()).switched;

const overdue = () => d.station.events().filter(({ state }) => state === 'overdue');

describe('an end time', () => {
  const switchOff = (address, until, who = TECHNICIAN) =>
    d.station.commands.submit({ action: 'disable', panel: 'main', address, until }, who);

  test('raises a fault that an acknowledgement quiets for two minutes, and sends nothing', async () => {
    await switchOff('cylinder', inMinutes(10));
    d.main.begin('cylinder', 'off', 'disabled');
    vi.advanceTimersByTime(10 * MINUTE - 1000);
    expect(overdue()).toEqual([]);
    vi.advanceTimersByTime(1000);
    expect(overdue()).toMatchObject([{ name: 'Name of cylinder', category: 'fault', acknowledged: false }]);
    await d.treat('acknowledge', 'main/cylinder');
    vi.advanceTimersByTime(MINUTE);
    expect(overdue()).toMatchObject([{ acknowledged: true }]);
    vi.advanceTimersByTime(MINUTE + 1000);
    expect(overdue()).toMatchObject([{ acknowledged: false }]);
    expect(d.main.requests.map(({ action }) => action)).toEqual(['disable']);

    const extend = (who) => maintenance.switchings.extend('main', 'cylinder', { until: inMinutes(5) }, who);
    await expect(extend(OPERATOR)).rejects.toMatchObject({ status: 403 });
    await extend(TECHNICIAN);
    expect(overdue()).toEqual([]);
  });

  test('holds while the panel is lost', async () => {
    await switchOff('z1', inMinutes(1));
    d.main.requests[0].mayLeave();
    d.main.begin('z1', 'off', 'disabled');
    d.main.listener.lost(verbatim('Cable cut'));
    vi.advanceTimersByTime(30 * MINUTE);
    expect(overdue()).toHaveLength(1);
  });

  test('is not inherited by a later switching at the panel, whether the first had worked or failed', async () => {
    for (const address of ['worked', 'failed']) await switchOff(address, inMinutes(1));
    d.main.requests[1].settle('failed', verbatim('Refused'));
    d.main.begin('worked', 'off', 'disabled');
    vi.advanceTimersByTime(1000);
    d.main.end('worked');
    vi.advanceTimersByTime(1000);
    for (const address of ['worked', 'failed']) d.main.begin(address, 'off', 'disabled');
    vi.advanceTimersByTime(5 * MINUTE);
    expect([overdue(), switched()]).toEqual([[], []]);
  });

  const endTimes = () => entries.map(({ details }) => details.until);

  test.each([
    ['failed', undefined],
    ['failed', 60],
    ['unconfirmed', 60],
    ['confirmed', undefined],
  ])('stands when a second Off ends as %s, with the end time %s', async (status, minutes) => {
    const until = inMinutes(10);
    await switchOff('z1', until);
    d.main.begin('z1', 'off', 'disabled');
    await switchOff('z1', minutes && inMinutes(minutes), OPERATOR);
    expect(switched()).toMatchObject([{ user: 'tess', until }]);
    d.main.requests[1].mayLeave();
    // Left alone, it ends as unconfirmed.
    if (status !== 'unconfirmed') d.main.requests[1].settle(status);
    await vi.advanceTimersByTimeAsync(10 * MINUTE);
    expect(switched()).toMatchObject([{ user: 'tess', until }]);
    expect([overdue().length, endTimes()]).toEqual([1, [until]]);
  });

  test('is moved by a second Off that is confirmed, and not lost to one that fails before the first has worked', async () => {
    const [first, later] = [inMinutes(1), inMinutes(60)];
    await switchOff('z1', first);
    await switchOff('z1', undefined, OPERATOR);
    d.main.requests[1].settle('failed');
    d.main.begin('z1', 'off', 'disabled');
    await vi.advanceTimersByTimeAsync(2 * MINUTE);
    expect(overdue()).toHaveLength(1);
    await switchOff('z1', later, OPERATOR);
    d.main.requests[2].settle('confirmed');
    await vi.advanceTimersByTimeAsync(1000);
    expect([overdue(), endTimes()]).toEqual([[], [first, later]]);
  });

  test('that has passed stays passed after a boot with the clock behind', async () => {
    await switchOff('z1', inMinutes(1));
    d.main.begin('z1', 'off', 'disabled');
    await vi.advanceTimersByTimeAsync(2 * MINUTE);
    vi.clearAllTimers();
    vi.setSystemTime(0);
    await boot({ events: d.station.image.all() });
    await vi.advanceTimersByTimeAsync(MINUTE);
    expect(overdue()).toMatchObject([{ active: true, acknowledged: false }]);
    d.main.end('z1');
    await vi.advanceTimersByTimeAsync(1000);
    expect(overdue()).toEqual([]);
  });

  test.each([-1, 367 * 24 * 60])('%i minutes from now is refused', (minutes) => {
    expect(
      commandRequest.safeParse({ action: 'disable', panel: 'a', address: 'b', until: inMinutes(minutes) }).success,
    ).toBe(false);
  });
});

describe('a walk test', () => {
  beforeEach(() => {
    const { driver } = d.main;
    const plain = driver.point;
    driver.point = (panel, address) => ({
      ...plain(panel, address),
      ...(address.startsWith('d') ? { kind: 'detector', parent: 'z1' } : { actions: ['test', 'end-test'] }),
    });
    driver.points = (panel) => ['z1', 'z2', 'd1', 'd2'].map((address) => driver.point(panel, address));
  });
  const start = (...zones) => maintenance.walkTests.start({ panel: 'main', zones }, TECHNICIAN);
  const sent = () => d.main.requests.map(({ action, address }) => `${action} ${address}`);

  test('hides no alarm, takes in a detector that nobody knew, and leaves in test what was so before', async () => {
    d.main.begin('z2', 'test', 'test');
    const { id } = await start('z1', 'z2');
    d.main.begin('z1', 'test', 'test');
    d.main.begin('d1', 'fault', 'fault');
    d.main.begin('d9', 'alarm-1', 'alarm');
    expect(d.listed()).toContain('d9 alarm-1');
    const { zones } = await maintenance.walkTests.end(id, {}, TECHNICIAN);
    expect(zones[0].detectors.map(({ address, testedAt }) => `${address} ${!!testedAt}`)).toEqual([
      'd1 false',
      'd2 false',
      'd9 true',
    ]);
    expect(sent()).toEqual(['test z1', 'end-test z1']);
  });

  function failDisk() {
    for (const table of ['WalkTest', 'WalkedPoint'])
      sql.run(`CREATE TRIGGER fail${table} BEFORE INSERT ON ${table} BEGIN SELECT RAISE(ABORT, 'full'); END`);
    return () => ['WalkTest', 'WalkedPoint'].forEach((table) => sql.run(`DROP TRIGGER fail${table}`));
  }
  const tested = async () => parsed(await maintenance.walkStore.summaries()).tests.map((each) => each.tested);

  test('that cannot be stored puts nothing in test, and of two at once one begins', async () => {
    const mend = failDisk();
    await expect(start('z1')).rejects.toMatchObject({ status: 503 });
    mend();
    expect(sent()).toEqual([]);
    const both = await Promise.allSettled([start('z1'), start('z1')]);
    expect([both.map(({ status }) => status), sent()]).toEqual([['fulfilled', 'rejected'], ['test z1']]);
    d.main.begin('z1', 'test', 'test');
    await vi.advanceTimersByTimeAsync(0);
    expect(switched()).toMatchObject([{ reason: 'Walk test', reasonCode: { code: 'walk-test.reason' } }]);
  });

  test('whose commands are all refused leaves no record', async () => {
    d.main.listener.lost(verbatim('Cable cut'));
    await expect(start('z1')).rejects.toThrow('offline');
    expect([await tested(), await database.walkTest.count()]).toEqual([[], 0]);
  });

  test('ticks off and frees its zones while the disk fails, and stores its ticks when the disk is back', async () => {
    const { id } = await start('z1');
    d.main.begin('z1', 'test', 'test');
    const mend = failDisk();
    for (const address of ['d1', 'd9']) d.main.begin(address, 'active', 'status');
    await vi.advanceTimersByTimeAsync(5000);
    const { raisedAt } = d.event('d1');
    expect([await tested(), await maintenance.walkStore.testedAt('main', 'd1')]).toEqual([[2], raisedAt]);
    await expect(maintenance.walkTests.end(id, {}, TECHNICIAN)).rejects.toMatchObject({ status: 503 });
    expect(sent()).toEqual(['test z1', 'end-test z1']);

    mend();
    await vi.advanceTimersByTimeAsync(5000);
    const before = await maintenance.walkStore.get(id);
    vi.clearAllTimers();
    await boot();
    expect([await maintenance.walkStore.get(id), await maintenance.walkStore.testedAt('main', 'd1')]).toEqual([
      before,
      raisedAt,
    ]);
    await Promise.all([0, 1].map(() => maintenance.walkTests.end(id, {}, TECHNICIAN)));
    expect(entries.map(({ state }) => state)).toEqual(['walk-test']);
    await boot();
    expect(parsed(await maintenance.walkStore.summaries()).tests).toMatchObject([
      { tested: 2, all: 3, endedAt: expect.any(String) },
    ]);
  });

  test('never touches a zone that is off, and does not end while the panel is lost', async () => {
    d.main.begin('z2', 'off', 'disabled');
    await expect(start('z1', 'z2')).rejects.toThrow('switched off');
    const { id } = await start('z1');
    await expect(start('z1')).rejects.toThrow('another walk test');
    d.main.requests[0].mayLeave();
    d.main.begin('z1', 'test', 'test');
    d.main.listener.lost(verbatim('Cable cut'));
    await expect(maintenance.walkTests.end(id, {}, TECHNICIAN)).rejects.toThrow('offline');
    vi.advanceTimersByTime(4 * 60 * MINUTE + 1000);
    expect([sent(), (await maintenance.walkStore.get(id)).endedAt, overdue().length]).toEqual([['test z1'], null, 1]);
  });
});

test('a trend has one value a week, and none for a week without a reading', async () => {
  let reading;
  d.main.driver.points = () => [{ address: 'd1', name: 'Hall', kind: 'detector', level: 3, ...reading }];
  async function nextWeek(value) {
    vi.setSystemTime(Date.now() + 7 * 24 * 60 * MINUTE);
    if (value) reading = { value, readAt: new Date().toISOString() };
    return parsed(await maintenance.health.list('main')).detectors[0];
  }
  await nextWeek(20);
  expect((await nextWeek(22)).concerns).toEqual([]);
  await nextWeek();
  const { trend, concerns } = await nextWeek(26);
  expect([trend.slice(-5), concerns]).toEqual([[null, 20, 22, null, 26], ['rising']]);
});
