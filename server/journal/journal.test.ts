import { pino } from 'pino';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { english } from '@/lib/words/text';
import { Backlog } from './backlog';
import { Journal } from './journal';

const batch = (text, more = {}) => ({
  entries: [{ at: 'now', kind: 'message', text }],
  events: [],
  closed: [],
  commands: [],
  memories: [],
  records: [],
  ...more,
});

function journalOn(behave, backlog = undefined) {
  const [written, troubles] = [[], []];
  const write = async (each) => {
    await behave();
    written.push(each);
    return 0;
  };
  const journal = new Journal(write, pino({ level: 'silent' }), backlog);
  journal.onTrouble = (cause) => troubles.push(cause && english(cause));
  return { journal, written, troubles, texts: () => written.flatMap(({ entries }) => entries.map(({ text }) => text)) };
}
const taking = (ms) => () => new Promise((resolve) => setTimeout(resolve, ms));

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('what arrives during a write is not called stored until its own write is done', async () => {
  const { journal } = journalOn(taking(100));
  const stored = [];
  journal.record(batch('first'), () => stored.push('first'));
  await vi.advanceTimersByTimeAsync(50);
  journal.record(batch('second', { entries: [], closed: ['e'] }), () => stored.push('second'));
  await vi.advanceTimersByTimeAsync(60);
  expect(stored).toEqual(['first']);
  await vi.advanceTimersByTimeAsync(100);
  expect(stored).toEqual(['first', 'second']);
});

test('a full disk holds nobody up, and all is written in order once there is room', async () => {
  let full = true;
  const { journal, written, troubles, texts } = journalOn(() => full && Promise.reject(new Error('disk is full')));
  const stored = vi.fn();
  journal.record(batch('raised', { events: [{ id: 'e' }] }), stored);
  await vi.advanceTimersByTimeAsync(0);
  journal.record(batch('ended', { closed: ['e'] }), stored);
  expect([stored.mock.calls.length, troubles]).toEqual([2, ['disk is full']]);
  await vi.advanceTimersByTimeAsync(5000);
  full = false;
  await vi.advanceTimersByTimeAsync(1000);
  expect([texts(), troubles]).toEqual([
    ['raised', 'ended'],
    ['disk is full', null],
  ]);
  expect(written).toMatchObject([{ events: [{ id: 'e' }] }, { closed: ['e'] }]);
});

test('in a flood, each write holds the entries of all the states in it', async () => {
  const { journal, written } = journalOn(taking(100));
  for (let first = 0; first < 21_000; first += 700) {
    const ids = Array.from({ length: 700 }, (_, n) => `e${first + n}`);
    journal.record(batch('', { entries: ids.map((event) => ({ event })), events: ids.map((id) => ({ id })) }));
    await vi.advanceTimersByTimeAsync(10);
  }
  await vi.advanceTimersByTimeAsync(5000);
  expect(written.flatMap(({ events }) => events)).toHaveLength(21_000);
  for (const { entries, events } of written) {
    expect(events.map(({ id }) => id)).toEqual(entries.map(({ event }) => event));
    expect(entries.length).toBeLessThan(3000);
  }
});

test('a disk that hangs is waited for 3 s, and what it then writes is written once', async () => {
  const { journal, troubles, texts } = journalOn(taking(10_000));
  const stored = vi.fn();
  journal.record(batch('alarm'), stored);
  await vi.advanceTimersByTimeAsync(2999);
  expect(stored).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(stored).toHaveBeenCalledOnce();
  await vi.advanceTimersByTimeAsync(20_000);
  expect([texts(), troubles.at(-1)]).toEqual([['alarm'], null]);
});

test("a full backlog still takes an alarm's entry, and the history says what was lost", async () => {
  let full = true;
  const { journal, texts } = journalOn(() => full && Promise.reject(new Error('disk is full')), new Backlog(2));
  for (const text of ['a', 'b', 'c']) journal.record(batch(text));
  journal.record(batch('', { entries: [{ kind: 'raised', category: 'alarm', text: 'fire' }] }));
  await vi.advanceTimersByTimeAsync(0);
  full = false;
  await vi.advanceTimersByTimeAsync(1000);
  expect(texts()).toEqual(['a', 'b', 'fire', '1 entries were lost while storage was failing']);
});

test('a preface goes ahead of the entries that it was asked for', async () => {
  const { journal, texts } = journalOn(taking(0));
  const prefaces = [undefined, batch('gap').entries[0]];
  journal.preface = () => prefaces.shift();
  for (const text of ['before', 'after']) journal.record(batch(text));
  await vi.advanceTimersByTimeAsync(10);
  expect(texts()).toEqual(['before', 'gap', 'after']);
});
