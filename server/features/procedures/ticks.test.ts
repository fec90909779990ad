import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { EMPTY_BATCH } from '../../station/api';
import { inFeature } from '../../testing/features';
import { MemoryDisk } from '../../testing/memory-disk';
import { scriptedStation } from '../../testing/scripted-station';
import { Procedures } from './procedures';

let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation();
  d.main.up();
});
afterEach(() => vi.useRealTimers());

describe("a procedure's tick", () => {
  async function procedures(records = []) {
    const disk = new MemoryDisk();
    disk.store({ ...EMPTY_BATCH, records });
    const all = inFeature(d.station, (context) => new Procedures(context), { disk }).created;
    const fields = { panel: null, address: null, categories: ['alarm'], steps: ['Call'], hazards: '', phones: [] };
    const { id } = await all.save(fields);
    return {
      tick: (event, done = true) => all.tick(event.id, { procedure: id, step: 'Call', done }, 'ann'),
      ticked: () => all.ticks().flatMap(({ events }) => events.map((each) => d.station.image.get(each).state)),
    };
  }

  test('follows its alarm through every state, and is gone for the next fire', async () => {
    const { tick, ticked } = await procedures();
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
    const { tick, ticked } = await procedures();
    for (const state of ['evacuation', 'general']) d.main.begin('panel', state, 'alarm', { slot: state });
    await tick(d.event('panel'));
    expect(ticked()).toEqual(['evacuation']);
  });

  test('of the first release holds, and can be taken back', async () => {
    d.main.begin('z1', 'local', 'alarm');
    const value = JSON.stringify({ panel: 'main', address: 'z1', category: 'alarm', step: 'Call', user: 'bo', at: '' });
    const { tick, ticked } = await procedures([{ type: 'ticks', version: 1, key: 'main z1 alarm Call', value }]);
    expect(ticked()).toEqual(['local']);
    await tick(d.event('z1'), false);
    expect(ticked()).toEqual([]);
  });
});
