import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { event } from '@/lib/testing/events';
import { connect } from '../db/connect';
import { prepareDataFolder } from '../db/data-folder';
import { Workbench } from '../testing/watchroom';
import { readHistory } from './history';
import { beginRun, findCommand, writeBatch } from './store';

const at = '2026-03-01T12:00:00.000Z';
const open = (words, more = {}) => ({
  ...event(words),
  slot: 'state',
  origin: 'W111',
  endsWhenAcknowledged: false,
  ...more,
});
let bench, database;
const write = (parts) =>
  writeBatch(database, { entries: [], events: [], closed: [], commands: [], facts: [], ...parts });

beforeEach(async () => {
  bench = new Workbench();
  database = connect(await prepareDataFolder(bench.data));
});
afterEach(async () => {
  vi.useRealTimers();
  await database.$disconnect();
  await bench.clear();
});

test('the next run finds the open events, commands and facts as they were last written', async () => {
  const [fire, fault] = [
    open('W.03.02 local-alarm alarm', {
      ancestors: ['W.A1.24', 'W.A1'],
      handler: 'ann',
      notes: [{ at, user: 'ann', text: 'On my way' }],
    }),
    open('L.B1 fault fault'),
  ];
  const command = {
    id: 'c',
    at,
    action: 'reset',
    panel: 'main',
    address: 'L.B1',
    name: 'n',
    event: null,
    user: 'u',
    status: 'pending',
    problem: null,
  };
  const facts = [
    { link: 'loop', key: 'a', value: '1' },
    { link: 'loop', key: 'b', value: '2' },
  ];
  await write({ events: [fire, fault], commands: [{ ...command, key: 'k' }], facts });
  await write({ events: [{ ...fire, acknowledged: true }], closed: [fault.id], facts: [{ ...facts[1], value: null }] });
  expect(await beginRun(database)).toEqual({
    events: [{ ...fire, acknowledged: true }],
    commands: [{ ...command, key: 'k' }],
    facts: [facts[0]],
    firstSeq: expect.any(Number),
  });
  expect(await findCommand(database, 'c')).toEqual(command);
});

test('a batch of thousands is stored, and one that fails leaves nothing', async () => {
  const events = Array.from({ length: 2500 }, (_, n) => open(`Z${n} fault fault`));
  await write({ events, facts: events.map(({ id }) => ({ link: 'loop', key: id, value: '' })) });
  await expect(write({ entries: [{ at, kind: 'message' }], events: [events[0], events[0]] })).rejects.toThrow();
  expect([await database.openEvent.count(), await database.fact.count(), await database.entry.count()]).toEqual([
    2500, 2500, 0,
  ]);
});

test("a run's seq is above the last run's, even if the clock was set back", async () => {
  const { firstSeq } = await beginRun(database);
  vi.useFakeTimers({ now: 0, toFake: ['Date'] });
  expect((await beginRun(database)).firstSeq).toBeGreaterThan(firstSeq + 1e9);
});

test('broken text is stored, and SQL stays text', async () => {
  const texts = ['half \ud83d', 'a\0b', "'); DROP TABLE Entry; --"];
  await write({ entries: texts.map((text) => ({ at, kind: 'command', text })) });
  const { entries } = await readHistory(database, { limit: 10, routine: true });
  expect(entries.map(({ text }) => text).reverse()).toEqual(['half \ufffd', 'a\ufffdb', texts[2]]);
});

test('pages of history neither skip nor repeat while entries arrive', async () => {
  const entry = (text, more = {}) => ({ at, kind: 'message', panel: 'main', text, ...more });
  await write({
    entries: [entry('1'), entry('x', { panel: 'annex' }), entry('2'), entry('y', { routine: true }), entry('3')],
  });
  const query = { panel: 'main', routine: false, limit: 2 };
  const first = await readHistory(database, query);
  await write({ entries: [entry('4')] });
  const second = await readHistory(database, { ...query, cursor: Number(first.next) });
  expect([[...first.entries, ...second.entries].map(({ text }) => text), second.next]).toEqual([['3', '2', '1'], null]);
});

test('an entry can be neither changed nor deleted', async () => {
  await write({ entries: [{ at, kind: 'raised', text: 'fire' }] });
  await expect(database.entry.updateMany({ data: { text: 'nothing' } })).rejects.toThrow();
  await expect(database.entry.deleteMany()).rejects.toThrow();
  expect(await database.entry.findMany()).toMatchObject([{ text: 'fire' }]);
});
