import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { EMPTY_BATCH } from '../../station/api';
import { inFeature } from '../../testing/features';
import { MemoryDisk } from '../../testing/memory-disk';
import { scriptedStation } from '../../testing/scripted-station';
import { Ticks } from './ticks';

let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation();
  d.main.up();
});
afterEach(() => vi.useRealTimers());

describe("a procedure's tick", () => {
  function procedures(records = []) {
    const disk = new MemoryDisk();
    disk.store({ ...EMPTY_BATCH, records });
    const { created: ticks, stale } = inFeature(d.station, (context) => new Ticks(context), { disk });
    const all = () => JSON.parse(Buffer.from(ticks.all().bytes).toString()).ticks;
    return {
      stale,
      tick: (event, done = true) => ticks.set(ticks.openEvent(event.id), 'Call', done, 'ann'),
      ticked: () => all().flatMap(({ events }) => events.map((each) => d.station.image.get(each).state)),
    };
  }

  test('follows its alarm through every state, and is gone for the next fire', async () => {
    const { tick, ticked } = procedures();
    d.main.begin('z1', 'local', 'alarm');
    await tick(d.event('z1'));
    d.main.begin('z1', 'general', 'alarm');
    d.main.begin('z1', 'call-point', 'alarm', { slot: 'other' });
    expect(ticked()).toEqual(['general', 'call-point']);
    d.main.acknowledge('z1');
    d.main.end('z1');
    d.main.begin('z1', 'local', 'alarm');
    expect(ticked()).toEqual([]);
  });

  test("does not pass from one of a panel's own alarms to another", async () => {
    const { tick, ticked } = procedures();
    for (const state of ['evacuation', 'general']) d.main.begin('panel', state, 'alarm', { slot: state });
    await tick(d.event('panel'));
    expect(ticked()).toEqual(['evacuation']);
  });

  test('is not sent to the consoles again for the alarms of other points', async () => {
    const { tick, stale } = procedures();
    d.main.begin('z1', 'local', 'alarm');
    await tick(d.event('z1'));
    d.main.begin('z2', 'local', 'alarm');
    d.main.acknowledge('z2');
    d.main.end('z2');
    expect(stale).toEqual(['ticks']);
  });

  test('of the first release holds, and can be taken back', async () => {
    d.main.begin('z1', 'local', 'alarm');
    const value = JSON.stringify({ panel: 'main', address: 'z1', category: 'alarm', step: 'Call', user: 'bo', at: '' });
    const { tick, ticked } = procedures([{ type: 'ticks', version: 1, key: 'main z1 alarm Call', value }]);
    expect(ticked()).toEqual(['local']);
    await tick(d.event('z1'), false);
    expect(ticked()).toEqual([]);
  });
});
