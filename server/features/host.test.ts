import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { EMPTY_BATCH } from '../station/api';
import { hostFeatures, inFeature } from '../testing/features';
import { MemoryDisk } from '../testing/memory-disk';
import { scriptedStation } from '../testing/scripted-station';

let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation();
  d.main.up();
  d.annex.up();
});
afterEach(() => vi.useRealTimers());

function bug() {
  throw new Error('a bug');
}
const faults = () => d.station.image.all().flatMap(({ state, slot }) => (state === 'feature-fault' ? slot : []));

test.each([
  ['create', bug],
  ['load', () => ({ load: async () => bug() })],
  ['configure', () => ({ configure: bug })],
  ['start', () => ({ start: bug })],
  ['a listener', ({ station }) => (station.subscribe(bug), {})],
  ['a timer', ({ every }) => (every(100, async () => bug()), {})],
  ['the hook accepted', ({ station }) => (station.commands.hook({ accepted: bug }), {})],
  ['the hook settled', ({ station }) => (station.commands.hook({ settled: bug }), {})],
])(
  'a feature that throws in %s raises its own fault, and stops no alarm, command or other feature',
  async (_, create) => {
    const heard = [];
    const sound = ({ station, every }) => {
      station.subscribe(({ events }) => heard.push(...events.map(({ address }) => address)));
      station.commands.hook({
        accepted: ({ status }) => heard.push(status),
        settled: ({ status }) => heard.push(status),
      });
      every(150, () => heard.push('timer'));
      return { start: () => heard.push('start'), stop: () => heard.push('stop') };
    };
    const { host } = hostFeatures(d.station, [
      { name: 'broken', create },
      { name: 'stubborn', create: () => ({ stop: bug }) },
      { name: 'sound', create: sound },
    ]);
    await host.load();
    host.start({});
    d.main.begin('z1', 'fire', 'alarm');
    const command = await d.treat('acknowledge', 'z1');
    d.main.requests[0].mayLeave();
    d.main.acknowledge('z1');
    await vi.advanceTimersByTimeAsync(200);
    expect([faults(), d.status(command)]).toEqual([['feature broken'], 'confirmed']);
    await host.stop();
    expect(heard.filter((each) => each !== 'panel')).toEqual([
      'start',
      'z1',
      'pending',
      'z1',
      'confirmed',
      'timer',
      'stop',
    ]);
    expect(d.changes.map(({ seq }) => seq)).toEqual(d.changes.map((_, n) => d.changes[0].seq + n));
  },
);

test('a feature that never finishes loading holds the start for ten seconds at most', async () => {
  const { host } = hostFeatures(d.station, [
    { name: 'slow', create: () => ({ load: () => new Promise(() => undefined) }) },
  ]);
  const loaded = vi.fn();
  void host.load().then(loaded);
  await vi.advanceTimersByTimeAsync(9999);
  expect(loaded).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(loaded).toHaveBeenCalled();
});

test('old records are upgraded, and one that cannot be read is a fault that costs no other', async () => {
  const stored = { old: [1, '3'], today: [2, '{"count":4}'], damaged: [2, '{"count":"x"}'], newer: [3, '{"count":5}'] };
  const records = Object.entries(stored).map(([key, [version, value]]) => ({ type: 'counts', key, version, value }));
  const disk = new MemoryDisk();
  disk.store({ ...EMPTY_BATCH, records });
  const type = { name: 'counts', version: 2, schema: z.object({ count: z.number() }), upgrade: (count) => ({ count }) };
  const { created } = inFeature(d.station, ({ openRecords }) => openRecords(type), { disk });
  await Promise.resolve();
  expect(Object.fromEntries(created.entries())).toEqual({ old: { count: 3 }, today: { count: 4 } });
  expect([faults(), disk.beginRun().records]).toEqual([['feature test'], records]);
});
