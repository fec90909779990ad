import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { byAge } from '@/lib/model/event';
import { Shelves } from '../journal/shelf';
import { Procedures } from '../procedures/procedures';
import { keptAtStation } from '../protocols/driver';
import { desk } from './testing/desk';

let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = desk();
  d.main.up();
});
afterEach(() => vi.useRealTimers());

const oldestFirst = () =>
  d.station
    .events()
    .sort(byAge)
    .map(({ address, state }) => `${address} ${state}`);

describe('the first fire stays first', () => {
  beforeEach(() => {
    d.main.begin('z24', 'local', 'alarm');
    d.main.begin('z26', 'local', 'alarm');
    vi.advanceTimersByTime(1000);
  });

  test('when it takes another state', () => {
    d.main.begin('z24', 'general', 'alarm');
    expect(oldestFirst()).toEqual(['z24 general', 'z26 local']);
  });

  test('when a second state joins it, and the first then ends', () => {
    d.main.begin('z24', 'call-point', 'alarm', { slot: 'other', acknowledged: true });
    d.main.acknowledge('z24');
    d.main.host.report({ observations: [{ type: 'ended', scope: { panel: 'main', address: 'z24', slot: 'state' } }] });
    expect(oldestFirst()).toEqual(['z24 call-point', 'z26 local']);
  });

  test('when it ends unseen and comes back, but not once it has closed', async () => {
    d.main.end('z24');
    d.main.begin('z24', 'local', 'alarm');
    expect(oldestFirst()).toEqual(['z24 local', 'z26 local']);
    d.main.acknowledge('z24');
    d.main.end('z24');
    d.main.begin('z24', 'local', 'alarm');
    expect(oldestFirst()).toEqual(['z26 local', 'z24 local']);
  });
});

test.each([
  ['alarm', true, 'z1 gas'],
  ['prealarm', true, 'z1 gas'],
  ['alarm', false, 'z1 gas acked'],
  ['fault', true, 'z1 gas acked'],
])('an acknowledged %s that is reported again, as news: %s, is "%s"', (category, news, listed) => {
  const condition = { ...keptAtStation('gas', category), acknowledgeGroup: 'all' };
  const report = (more) =>
    d.main.host.report({ observations: [{ type: 'began', panel: 'main', address: 'z1', condition, ...more }] });
  report();
  const { id } = d.event('z1');
  d.main.acknowledge('z1');
  report({ news });
  expect([d.listed(), d.event('z1').id]).toEqual([[listed], id]);
});

describe("a procedure's tick", () => {
  async function procedures(facts = []) {
    const all = new Procedures(d.station, new Shelves({ record: (_, stored) => stored() }, facts), () => undefined);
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
    const { tick, ticked } = await procedures([{ link: '_ticks', key: 'main z1 alarm Call', value }]);
    expect(ticked()).toEqual(['local']);
    await tick(d.event('z1'), false);
    expect(ticked()).toEqual([]);
  });
});
