import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { scriptedStation, OPERATOR } from '../testing/scripted-station';

let d;
beforeEach(() => {
  vi.useFakeTimers();
  d = scriptedStation();
  d.main.up();
  d.annex.up();
  d.main.begin('z1', 'fire', 'alarm');
});
afterEach(() => vi.useRealTimers());

test("a tap changes nothing until the panel reports, and the history then has the person's name", async () => {
  const command = await d.treat('acknowledge', 'z1');
  expect(d.main.requests[0].mayLeave()).toBe(true);
  expect([d.listed(), d.status(command)]).toEqual([['z1 fire'], 'pending']);
  d.main.acknowledge('z1');
  expect([d.listed(), d.status(command)]).toEqual([['z1 fire acked'], 'confirmed']);
  expect(
    d
      .entries()
      .slice(-3)
      .map(({ kind, user }) => `${kind} ${user}`),
  ).toEqual(['command operator', 'acknowledged operator', 'result operator']);
});

test('the person is named for all of a group that the panel answers bit by bit, but not for what came or went later', async () => {
  for (const address of ['z2', 'z3']) d.main.begin(address, 'fire', 'alarm');
  await d.treat('acknowledge', 'z1');
  d.main.requests[0].mayLeave();
  d.main.acknowledge('z1');
  d.main.begin('z4', 'fire', 'alarm');
  for (const address of ['z2', 'z4']) d.main.acknowledge(address);
  vi.advanceTimersByTime(5000);
  d.main.acknowledge('z3');
  const named = d.entries().filter(({ kind, user }) => kind === 'acknowledged' && user);
  expect(named.map(({ address }) => address)).toEqual(['z1', 'z2']);
});

test('an acknowledge at the panel itself is credited to nobody here, and ours is not sent', async () => {
  await d.treat('acknowledge', 'z1');
  d.main.acknowledge('z1');
  expect(d.main.requests[0].mayLeave()).toBe(false);
  expect(d.entries().find(({ kind }) => kind === 'acknowledged').user).toBeUndefined();
});

test('two people acknowledging send one command, and a later one is sent again', async () => {
  const [first, second] = [await d.treat('acknowledge', 'z1'), await d.treat('acknowledge', 'z1')];
  expect([second.id, d.main.requests.length]).toEqual([first.id, 1]);
  d.main.acknowledge('z1');
  const later = await d.treat('acknowledge', 'z1');
  expect(d.main.requests[1].mayLeave()).toBe(true);
  d.main.acknowledge('z1');
  expect(d.status(later)).toBe('confirmed');
});

test('a command is on record before the driver has it', async () => {
  d.disk.stalled = true;
  const submitted = d.switchOff('z2', { reason: 'Welding' });
  await vi.advanceTimersByTimeAsync(100);
  expect(d.entries().at(-1)).toMatchObject({ kind: 'command', action: 'disable', text: 'Welding' });
  expect(d.main.requests).toEqual([]);
  d.disk.waiting[0]();
  await submitted;
  expect(d.main.requests).toHaveLength(1);
});

test.each([
  ['its time runs out', () => vi.advanceTimersByTime(20_000)],
  ['its link is lost', () => (d.main.listener.lost(verbatim('Gone')), d.main.up())],
  ['the station stops', () => d.stop()],
])('when %s, a waiting command has failed and one that left is unconfirmed', async (_, happen) => {
  const [left, waiting] = [await d.switchOff('z2'), await d.switchOff('z3')];
  d.main.requests[0].mayLeave();
  happen();
  expect([d.status(left), d.status(waiting)]).toEqual(['unconfirmed', 'failed']);
  expect(d.main.requests.map((request) => request.mayLeave())).toEqual([false, false]);
});

test('a command that a crash left pending is never sent, and its key still holds', async () => {
  const command = await d.switchOff('z2', {}, 'key');
  d = scriptedStation({ commands: d.batches.flatMap(({ commands }) => commands) });
  d.main.up();
  expect(await d.switchOff('z2', {}, 'key')).toMatchObject({ id: command.id, status: 'unconfirmed' });
  expect(d.main.requests).toEqual([]);
});

test("one person's key is not another's", async () => {
  await d.switchOff('z2', {}, 'key');
  await d.switchOff('z2', {}, 'key', { ...OPERATOR, id: 'other' });
  expect(d.main.requests).toHaveLength(2);
});

test('an acknowledge that is still waiting when a second alarm comes does not leave', async () => {
  const command = await d.treat('acknowledge', 'z1', { seq: d.station.currentSeq() });
  d.main.begin('z2', 'fire', 'alarm');
  expect(d.main.requests[0].mayLeave()).toBe(false);
  expect(d.station.commands.get(command.id)).toMatchObject({
    status: 'failed',
    problem: expect.stringContaining('Name of z2'),
  });
});

test('a new fault, or an alarm on another panel, does not hold an acknowledge back', async () => {
  const seq = d.station.currentSeq();
  d.main.begin('z2', 'fault', 'fault');
  d.annex.begin('z3', 'fire', 'alarm');
  await d.treat('acknowledge', 'z1', { seq });
  expect(d.main.requests[0].mayLeave()).toBe(true);
});

test('an acknowledge for a warning does not leave once the general alarm has replaced it', async () => {
  const command = await d.treat('acknowledge', 'z1');
  d.main.begin('z1', 'general', 'alarm');
  expect([d.main.requests[0].mayLeave(), d.status(command), d.listed()]).toEqual([false, 'failed', ['z1 general']]);
});

test('an alarm that ends under a pending acknowledge has been seen, and closes', async () => {
  const command = await d.treat('acknowledge', 'z1');
  d.main.end('z1');
  expect([d.status(command), d.listed()]).toEqual(['confirmed', []]);
});

test('a reset is confirmed by the end of its event, and one that waited never meets the next alarm', async () => {
  d.main.acknowledge('z1');
  const command = await d.treat('reset', 'z1');
  d.main.end('z1');
  d.main.begin('z1', 'fire', 'alarm');
  expect([d.status(command), d.main.requests[0].mayLeave(), d.listed()]).toEqual(['confirmed', false, ['z1 fire']]);
});

test('an event that nothing will ever end closes when it is acknowledged', async () => {
  d.main.begin('z2', 'unrecognised', 'fault', { acknowledgeGroup: null, endsWhenAcknowledged: true });
  await d.treat('acknowledge', 'z2');
  expect(d.listed()).toEqual(['z1 fire']);
});

test.each([
  ['unacknowledged', 409, () => d.treat('reset', 'z1')],
  ['no-such-point', 404, () => d.switchOff('nowhere')],
  ['no-such-action', 409, () => d.switchOff('z2', { action: 'test' })],
  ['role-too-low', 403, () => d.switchOff('cylinder')],
  ['offline', 409, () => (d.main.listener.lost(verbatim('Gone')), d.treat('acknowledge', 'z1'))],
  ['stale', 409, () => d.treat('acknowledge', 'z1', { seq: 999 })],
  ['new-alarm', 409, () => d.switchOff('z1', { seq: d.station.currentSeq() - 1 })],
  ['late', 409, () => d.switchOff('z2', { notAfter: new Date(Date.now() - 1).toISOString() })],
])('refuses with %s and sends nothing', async (code, status, submit) => {
  await expect(submit()).rejects.toMatchObject({ code, status });
  expect(d.main.requests).toEqual([]);
});

test('a link takes 30 commands at a time', async () => {
  for (let n = 0; n < 30; n++) await d.switchOff(`z${n}`);
  await expect(d.switchOff('z30')).rejects.toMatchObject({ code: 'busy' });
});
