import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { byAge } from '@/lib/model/event';
import { keptAtStation } from '../protocols/driver';
import { scriptedStation } from '../testing/scripted-station';

let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation();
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
