import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { schedule } from './testing/schedule';

const DOWN = { problem: 'HTTP 503' };
const times = (attempts) => attempts.map(({ at }) => at);
const gaps = (attempts) => attempts.slice(1).map(({ at }, n) => at - attempts[n].at);
const range = (length) => Array.from({ length }, (_, n) => n);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('each fire leaves at once, and faults are gathered into a digest', async () => {
  const s = schedule();
  for (const n of [1, 2, 3]) {
    s.fire(`z${n}`);
    s.main.begin(`f${n}`, 'short', 'fault');
    await s.pass(3);
  }
  await s.pass(60);
  expect(s.notified()).toEqual(['z1', 'f1', 'z2', 'z3', 'f2,f3']);
  expect(times(s.server.taken)).toEqual([0.5, 1, 3.5, 6.5, 31]);
});

test('a flood of alarms becomes digests that miss none, and a flood of pre-alarms holds no fire', async () => {
  const s = schedule();
  for (const n of range(40)) {
    s.main.begin(`p${n}`, 'prealarm', 'prealarm');
    await s.pass(0.5);
  }
  s.fire('z1');
  await s.pass(0.5);
  expect(s.notified().at(-1)).toBe('z1');
  await s.pass(10);
  const prealarms = s.server.taken.filter(({ category }) => category === 'prealarm');
  expect(prealarms.map(({ count }) => count)).toEqual([...Array(10).fill(1), 16, 14]);
  expect(Math.max(...gaps(prealarms))).toBe(8);
});

test('a fire does not wait for a message that is under way', async () => {
  const s = schedule();
  s.server.answer = () => new Promise(() => undefined);
  s.main.begin('f1', 'short', 'fault');
  await s.pass(1);
  s.fire('z1');
  await s.pass(1);
  s.fire('z2');
  await s.pass(1);
  expect(times(s.server.attempts)).toEqual([0.5, 1.5, 2.5]);
});

test('an alarm is tried at least every 10 s while it waits, with one entry for each cause', async () => {
  const s = schedule();
  s.server.answer = () => new Promise((done) => setTimeout(done, 5000, DOWN));
  s.fire('z1');
  await s.pass(600);
  expect(Math.max(...gaps(s.server.attempts))).toBeLessThanOrEqual(10);
  expect(new Set(s.server.attempts.map(({ id }) => id)).size).toBe(1);
  expect(s.entries.map(({ text }) => text)).toEqual(['Could not notify hook: HTTP 503']);
  s.main.acknowledge('z1');
  await s.pass(600);
  expect(gaps(s.server.attempts).at(-1)).toBe(125);
});

test('a fault is tried ever more slowly, and a fire does not wait for that', async () => {
  const s = schedule();
  s.server.answer = () => DOWN;
  s.main.begin('f1', 'short', 'fault');
  await s.pass(400);
  expect(gaps(s.server.attempts)).toEqual([2, 4, 8, 16, 32, 64, 120, 120]);
  s.server.answer = () => undefined;
  s.fire('z1');
  await s.pass(0.5);
  expect(s.notified()).toEqual(['z1']);
});

test.each([
  [45, 45, false],
  [300, 300, true],
  [86_400, 900, true],
])('a server that asks for %i s is left alone for %i s, even with a new fire', async (asked, kept, isFailing) => {
  const s = schedule();
  s.server.answer = () => ({ problem: 'HTTP 429', waitMs: asked * 1000 });
  s.main.begin('f1', 'short', 'fault');
  await s.pass(1);
  expect(s.queues.stateOf('hook').troubles).toMatchObject([{ isFailing }]);
  s.server.answer = () => undefined;
  s.fire('z1');
  await s.pass(1000);
  expect([s.notified(), gaps(s.server.attempts)]).toEqual([
    ['z1', 'f1'],
    [kept, 0.5],
  ]);
});

test('a message that is always refused swallows no later fire, and is kept', async () => {
  const s = schedule();
  s.server.answer = ({ text }) => (/bad/.test(text) ? { problem: 'HTTP 400', isRefused: true } : undefined);
  for (const address of ['bad1', 'z1', 'bad2', 'z2']) {
    s.fire(address);
    await s.pass(5);
  }
  expect(s.notified()).toEqual(['z1', 'z2']);
  expect(s.queues.stateOf('hook').troubles).toMatchObject([{ isFailing: true }]);
  s.server.answer = () => undefined;
  await s.pass(10);
  expect(s.notified()).toEqual(['z1', 'z2', 'bad1,bad2']);
});

test.each([false, true])('what waits comes first, and a point appears once (restart: %s)', async (restarts) => {
  let s = schedule();
  s.server.answer = () => DOWN;
  for (const address of [...Array(25).fill('again'), ...range(25).map((n) => `old${n}`)]) {
    s.fire(address);
    await s.pass(1);
    s.main.acknowledge(address);
    if (address === 'again') s.main.end(address);
  }
  s.fire('live');
  await s.pass(1);
  if (restarts) s = schedule([0], s.stored());
  s.server.answer = () => undefined;
  await s.pass(10);
  expect(s.server.taken).toMatchObject([{ title: 'Mill: FIRE Name of live (+26)', count: 27 }]);
  expect(new Set(s.server.taken[0].events.map(({ address }) => address)).size).toBe(20);
});

test.each([
  ['acknowledged', ['acknowledge'], 'Acknowledged: Fire', { acknowledged: true, active: true }],
  ['over', ['acknowledge', 'end'], 'Acknowledged or closed since: Fire', { acknowledged: true, active: false }],
  ['ended unseen', ['end'], 'FIRE', { acknowledged: false, active: false }],
])('a message that leaves late says that the fire is %s', async (_, happenings, words, event) => {
  const s = schedule();
  s.server.answer = () => DOWN;
  s.fire('z1');
  await s.pass(1);
  for (const happening of happenings) s.main[happening]('z1');
  s.server.answer = () => undefined;
  await s.pass(10);
  expect(s.server.taken).toMatchObject([{ title: `Mill: ${words} Name of z1`, events: [event] }]);
});

test("the first release's outbox is sent, with the fire that its digest left out", async () => {
  const first = schedule();
  first.fire('live');
  first.fire('old');
  first.main.begin('f1', 'short', 'fault');
  await first.pass(2);
  const [old, fault] = ['old', 'f1'].map((address) => ({ ...first.event(address), panelName: 'main' }));
  first.main.acknowledge('old');
  for (const field of ['unanswered', 'lastKnown', 'dismissible', 'takenAt', 'detailCode']) fault[field] = undefined;
  const letters = [{ id: 'a', events: [...Array(19).fill(old), fault], counts: { alarm: 20, fault: 1 } }];
  const { events, records } = first.stored();
  const queue = {
    type: 'outbox',
    version: 1,
    key: 'hook ',
    value: JSON.stringify({ channel: 'hook', to: '', letters }),
  };
  const s = schedule([0], { events, records: [...records, queue] });
  await s.pass(2);
  expect(s.notified()).toEqual(['live,old', 'f1']);
  expect(s.server.taken[1].title).toBe('Mill: FAULT Name of f1');
});

test('a flood becomes one digest, a fire after it does not wait, and an alarm that comes back is notified again', async () => {
  const s = schedule();
  const counts = () => s.server.taken.map(({ count }) => count);
  s.main.begin('first', 'short', 'fault');
  await s.pass(1);
  for (const n of range(2000)) {
    s.main.begin(`f${n}`, 'short', 'fault');
    if (n % 500 === 0) await s.pass(1);
  }
  s.fire('z1');
  await s.pass(1);
  expect(counts()).toEqual([1, 1]);
  await s.pass(30);
  expect(counts()).toEqual([1, 1, 2000]);
  expect(s.server.taken[2]).toMatchObject({
    title: 'Mill: FAULT Name of f0 (+1999)',
    text: expect.stringMatching(/^Fault: 2000\n.*And 1,980 more$/s),
  });
  s.main.acknowledge('z1');
  s.main.end('z1');
  s.fire('z1');
  await s.pass(1);
  expect(counts()).toEqual([1, 1, 2000, 1]);
});
