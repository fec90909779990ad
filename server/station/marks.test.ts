// Events that are last known, dismissible or unanswered.

import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { scriptedStation, OPERATOR } from '../testing/scripted-station';

const TECHNICIAN = { id: 't', name: 'tess', role: 'technician' };
let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation({}, ['main']);
  d.main.up();
});
afterEach(() => vi.useRealTimers());

const afterOutage = () => d.main.host.report({ observations: [{ type: 'last-known', scope: { panel: 'main' } }] });
const dismiss = (address, who = TECHNICIAN) =>
  d.station.commands.submit({ action: 'dismiss', event: d.event(address).id, reason: 'Cleaned' }, who);

test('a technician dismisses what is last known, on record, and nothing is sent', async () => {
  d.main.begin('d1', 'drift', 'fault');
  await expect(dismiss('d1')).rejects.toThrow('Only the panel');
  afterOutage();
  await expect(dismiss('d1', OPERATOR)).rejects.toMatchObject({ status: 403 });
  await dismiss('d1');
  expect([d.listed(), d.main.requests]).toEqual([[], []]);
  expect(d.entries().slice(-3)).toMatchObject([
    { kind: 'command', action: 'dismiss', user: 'tess', text: 'Cleaned' },
    { kind: 'ended', user: 'tess', text: 'Dismissed by a technician' },
    { kind: 'result', state: 'confirmed' },
  ]);
});

test('what the panel reports again is its word once more', async () => {
  d.main.begin('d1', 'drift', 'fault');
  afterOutage();
  expect(d.event('d1')).toMatchObject({ lastKnown: true, dismissible: true });
  d.main.begin('d1', 'drift', 'fault');
  expect(d.event('d1')).toMatchObject({ lastKnown: false, dismissible: false });
});

test.each(['alarm', 'prealarm'])('nobody dismisses a(n) %s, whatever the driver says', async (category) => {
  d.main.begin('z1', 'fire', category, { dismissible: true });
  await expect(dismiss('z1')).rejects.toThrow('Only the panel');
  afterOutage();
  await expect(dismiss('z1')).rejects.toThrow('Only the panel');
});

test('an acknowledge may be kept at the station once the panel has left one unanswered, but not for a later alarm', async () => {
  d.main.begin('z1', 'fire', 'alarm');
  await expect(d.treat('acknowledge', 'z1', { atStation: true })).rejects.toMatchObject({ code: 'not-unanswered' });
  await d.treat('acknowledge', 'z1');
  d.main.requests[0].mayLeave();
  d.main.begin('z2', 'fire', 'alarm');
  vi.advanceTimersByTime(20_000);
  await d.treat('acknowledge', 'z1', { atStation: true });
  expect([d.listed(), d.main.requests.length]).toEqual([['z1 fire acked', 'z2 fire'], 1]);
  expect(d.entries().find(({ kind }) => kind === 'acknowledged').text).toMatch('Kept at the station');
});
