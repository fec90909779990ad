import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { event } from '@/lib/testing/events';
import { connect } from '../storage/connect';
import { prepareDataFolder } from './data-folder';
import { Sql } from '../storage/sql';
import { Workbench } from '../testing/watchroom';
import { verifyChain } from './retention/verify';
import { beginRun, findCommand } from './store';
import { writeBatch } from './write-batch';

const at = '2026-03-01T12:00:00.000Z';
const open = (words, more = {}) => ({
  ...event(words),
  slot: 'state',
  origin: 'W111',
  endsWhenAcknowledged: false,
  ...more,
});
let bench, database, sql;
const write = async (parts) =>
  writeBatch(sql, { entries: [], events: [], closed: [], commands: [], memories: [], records: [], ...parts });

beforeEach(async () => {
  bench = new Workbench();
  sql = new Sql(await prepareDataFolder(bench.data));
  database = connect(sql.file);
});
afterEach(async () => {
  vi.useRealTimers();
  await database.$disconnect();
  await bench.clear();
});

test('the next run finds the open events, commands and memories as they were last written', async () => {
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
    problemCode: null,
  };
  const memories = [
    { link: 'loop', key: 'a', value: '1' },
    { link: 'loop', key: 'b', value: '2' },
  ];
  await write({ events: [fire, fault], commands: [{ ...command, key: 'k' }], memories });
  await write({
    events: [{ ...fire, acknowledged: true }],
    closed: [fault.id],
    memories: [{ ...memories[1], value: null }],
  });
  expect(await beginRun(database)).toEqual({
    events: [{ ...fire, acknowledged: true }],
    commands: [{ ...command, key: 'k' }],
    memories: [memories[0]],
    records: [],
    firstSeq: expect.any(Number),
  });
  expect(await findCommand(database, 'c')).toEqual(command);
});

test('a batch of thousands is stored, and one that the disk has no room for leaves nothing', async () => {
  const events = Array.from({ length: 2500 }, (_, n) => open(`Z${n} fault fault`));
  const batch = { entries: [{ at, kind: 'message' }], events };
  sql.value(`PRAGMA max_page_count=${sql.value('PRAGMA page_count') + 20}`);
  await expect(write(batch)).rejects.toThrow('full');
  expect([await database.openEvent.count(), await database.entry.count()]).toEqual([0, 0]);
  sql.value('PRAGMA max_page_count=100000');
  expect(await write(batch)).toBe(0);
  expect(await database.openEvent.count()).toBe(2500);
  expect(await database.entry.findMany()).toMatchObject([{ id: 1, at: new Date(at) }]);
});

test('a record that cannot be written is quoted in its place, and holds up no other', async () => {
  const said = (text, more = {}) => ({ at, kind: 'message', text, ...more });
  const [fire, nameless] = [open('Z1 fire alarm'), open('Z2 fire alarm', { name: null })];
  const refused = await write({
    entries: [said('first'), said('no time', { at: 'noon' }), said('no kind', { kind: null }), said('last')],
    events: [nameless, fire],
    records: [{ type: null, key: 'outbox', version: 1, value: 'secret' }],
  });
  const entries = await database.entry.findMany();
  expect([refused, await database.openEvent.count(), (await verifyChain(sql)).problem]).toEqual([4, 1, null]);
  expect(entries.map(({ text, raw }) => raw ?? text)).toEqual([
    'first',
    ...['no time', 'no kind'].map((text) => expect.stringContaining(text)),
    'last',
    expect.stringContaining('Z2'),
    expect.not.stringContaining('secret'),
  ]);
});

test("a run's seq is above the last run's, even if the clock was set back", async () => {
  const { firstSeq } = await beginRun(database);
  vi.useFakeTimers({ now: 0, toFake: ['Date'] });
  expect((await beginRun(database)).firstSeq).toBeGreaterThan(firstSeq + 1e9);
});
