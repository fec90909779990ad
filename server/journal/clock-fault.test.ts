import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { scriptedStation } from '../testing/scripted-station';
import { watchClock } from './clock-fault';

const NOON = Date.parse('2026-03-01T12:00:00Z');
const MINUTE = 60_000;
beforeEach(() => vi.useFakeTimers({ now: NOON }));
afterEach(() => vi.useRealTimers());

function boot(lastAliveAt, before = undefined) {
  const now = Date.now();
  vi.clearAllTimers().setSystemTime(now);
  const d = scriptedStation({ events: before?.station.image.all() ?? [] }, []);
  watchClock(d.station, lastAliveAt);
  return d;
}
function setClock(at) {
  vi.setSystemTime(at);
  vi.advanceTimersByTime(1000);
}

test('a boot behind the history is a fault, also after a second boot, until the clock is set', () => {
  vi.setSystemTime(0);
  const first = boot(NOON);
  expect(first.event('panel').detail).toMatch('2026-03-01 12:00 UTC');
  const second = boot(1000, first);
  vi.advanceTimersByTime(MINUTE);
  expect(second.listed()).toEqual(['panel clock-fault']);
  setClock(NOON + MINUTE);
  expect(second.listed()).toEqual(['panel clock-fault ended']);
});

test("a step back while the station runs is a fault too, and a time server's correction is none", () => {
  const d = boot(NOON - MINUTE);
  setClock(NOON - MINUTE);
  expect(d.listed()).toEqual([]);
  setClock(NOON - 60 * MINUTE);
  expect(d.listed()).toEqual(['panel clock-fault']);
});

test('if the clock had been ahead, a technician dismisses the fault for good', async () => {
  const d = boot(Date.parse('2040-01-01'));
  await d.station.commands.submit(
    { action: 'dismiss', event: d.event('panel').id },
    { id: 't', name: 'tess', role: 'technician' },
  );
  vi.advanceTimersByTime(MINUTE);
  expect(d.listed()).toEqual([]);
});
