import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { NOTES_CARRIED } from './handling';
import { scriptedStation } from '../testing/scripted-station';

const KEPT_HERE = { acknowledgeGroup: null };
let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation();
  d.main.up();
  d.annex.up();
  d.main.begin('z1', 'fire', 'alarm');
});
afterEach(() => vi.useRealTimers());

test('whoever acknowledges is handling it once the panel has answered, unless somebody else already is', async () => {
  d.main.begin('z2', 'short', 'fault');
  await d.station.setHandling(d.event('z2').id, 'ann', true);
  for (const address of ['z1', 'z2']) await d.treat('acknowledge', address);
  for (const request of d.main.requests) request.mayLeave();
  expect(d.event('z1').handler).toBeNull();
  for (const address of ['z1', 'z2']) d.main.acknowledge(address);
  expect([d.event('z1').handler, d.event('z2').handler]).toEqual(['operator', 'ann']);
  expect(d.changes.at(-2).events).toMatchObject([{ handler: 'operator' }]);
});

test('anyone takes an event over, only its handler lets go, and neither acknowledges it', async () => {
  const { id } = d.event('z1');
  const seen = [];
  for (const [user, isHandling] of [
    ['ann', true],
    ['bob', true],
    ['ann', false],
    ['bob', false],
  ]) {
    await d.station.setHandling(id, user, isHandling);
    seen.push(d.event('z1').handler);
  }
  expect(seen).toEqual(['ann', 'bob', 'bob', null]);
  expect(
    d
      .entries()
      .slice(-3)
      .map(({ kind, user }) => `${kind} ${user}`),
  ).toEqual(['taken ann', 'taken bob', 'released bob']);
  expect([d.listed(), d.main.requests]).toEqual([['z1 fire'], []]);
});

test('notes and the handler follow an alarm into its next state, but not into another category', async () => {
  await d.station.addNote(d.event('z1'), 'On my way', 'ann');
  await d.station.setHandling(d.event('z1').id, 'ann', true);
  d.main.begin('z1', 'general', 'alarm');
  expect(d.event('z1')).toMatchObject({
    state: 'general',
    handler: 'ann',
    notes: [{ user: 'ann', text: 'On my way' }],
  });
  d.main.acknowledge('z1');
  d.main.begin('z1', 'off', 'disabled');
  expect(d.event('z1')).toMatchObject({ state: 'off', handler: null, notes: [] });
});

test('the history has every note, also one on an event that has closed, which stays closed', async () => {
  const fire = d.event('z1');
  for (let n = 0; n <= NOTES_CARRIED; n++) await d.station.addNote(fire, `note ${n}`, 'ann');
  expect(d.event('z1').notes.map(({ text }) => text)).toEqual(
    Array.from({ length: NOTES_CARRIED }, (_, n) => `note ${n + 1}`),
  );
  d.main.acknowledge('z1');
  d.main.end('z1');
  await d.station.addNote(fire, 'It was steam', 'ann');
  expect(d.entries().filter(({ kind }) => kind === 'note')).toHaveLength(NOTES_CARRIED + 2);
  expect(d.listed()).toEqual([]);
});

test('acknowledging alike events takes only what was seen, of that panel and category, and kept at the station', async () => {
  for (const address of ['a', 'b']) d.main.begin(address, 'fire', 'alarm', KEPT_HERE);
  d.main.begin('c', 'short', 'fault', KEPT_HERE);
  d.annex.begin('d', 'fire', 'alarm', KEPT_HERE);
  const seq = d.station.currentSeq();
  d.main.begin('unseen', 'fire', 'alarm', KEPT_HERE);
  await expect(d.treat('acknowledge', 'a', { alike: true })).rejects.toMatchObject({ status: 400 });
  await d.treat('acknowledge', 'a', { alike: true, seq });
  expect(d.listed()).toEqual(['z1 fire', 'a fire acked', 'b fire acked', 'c short', 'd fire', 'unseen fire']);
});
