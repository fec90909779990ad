import fc from 'fast-check';
import { expect, test } from 'vitest';
import { event } from '../testing/events';
import { CATEGORIES, demandsAttention, rank } from './category';
import { covers } from './event';
import { countOf, rowsOf, toAcknowledge, toReset } from './rows';
import { stripOf } from './strip';

const inZone24 = { ancestors: ['W.A1.24', 'W.A1'] };
const mostUrgent = (rows) => stripOf(rows, () => false)?.next;
const ids = (events) => rowsOf(events).map((row) => row.members.map(({ id }) => id));

test("a detector's fault, its zone's and the section's are one row, led by the detector", () => {
  const events = [
    event('W.A1 fault fault', { collective: true }),
    event('W.A1.24 fault fault'),
    event('W.03.02 fault fault', inZone24),
  ];
  expect(ids(events)).toEqual([['W.03.02 fault', 'W.A1 fault', 'W.A1.24 fault']]);
  expect(countOf(rowsOf(events), 'fault')).toEqual({ unacknowledged: 1, total: 1 });
});

test('two fires are two rows, the older first, and above an older fault', () => {
  const events = [event('W.A1.01 fault fault'), event('W.A1.24 local-alarm alarm'), event('W.A1.12 local-alarm alarm')];
  expect(ids(events.toReversed())).toEqual([['W.A1.24 local-alarm'], ['W.A1.12 local-alarm'], ['W.A1.01 fault']]);
});

test('a warning on the section makes an acknowledged fire unacknowledged again', () => {
  const warning = event('W.A1 impending-v2 alarm', { collective: true });
  const [row] = rowsOf([event('W.A1.24 local-alarm alarm', { acknowledged: true }), warning]);
  expect(row.acknowledged).toBe(false);
  expect(toAcknowledge(row)).toEqual([warning]);
  expect(toReset(row)).toBeUndefined();
});

test('one tap acknowledges a row with one command for each group at the panel', () => {
  const fire = event('W.A1.24 local-alarm alarm');
  const [row] = rowsOf([fire, event('W.03.02 active status', { ...inZone24, acknowledgeGroup: 'W alarm' })]);
  expect(row.members).toHaveLength(2);
  expect(toAcknowledge(row)).toEqual([fire]);
  expect([covers('acknowledge', fire, row.members[1]), covers('acknowledge', row.members[1], fire)]).toEqual([
    true,
    false,
  ]);
});

test('by night a pre-alarm, the general alarm that it sets off and its transmission are one row', () => {
  const collective = ['general-alarm', 'alarm-transmission'].map((state) =>
    event(`G.D1 ${state} alarm`, { collective: true }),
  );
  expect(ids([event('G.D1 prealarm prealarm'), ...collective])).toEqual([
    ['G.D1 general-alarm', 'G.D1 alarm-transmission', 'G.D1 prealarm'],
  ]);
});

test('a transmission that outlasts its alarm has a row of its own', () => {
  const events = [
    event('W.A1.24 general-alarm alarm', { active: false }),
    event('W.A1 alarm-transmission alarm', { collective: true }),
  ];
  expect(ids(events)).toHaveLength(2);
});

test("another panel's fault explains nothing", () => {
  expect(
    ids([event('W.A1 fault fault', { collective: true }), event('W.A1.24 fault fault', { panel: 'annex' })]),
  ).toHaveLength(2);
});

test('the button serves an unseen alarm before a seen one, and a running timer before both', () => {
  const seen = event('W.A1.01 local-alarm alarm', { acknowledged: true });
  const unseen = event('L.B1 extinguishing-alarm alarm');
  const timed = event('G.D1 impending-v1 alarm', { collective: true });
  expect(mostUrgent(rowsOf([seen]))?.lead).toBe(seen);
  expect(mostUrgent(rowsOf([seen, unseen]))?.lead).toBe(unseen);
  expect(mostUrgent(rowsOf([seen, unseen, timed]))?.lead).toBe(timed);
});

test('a second detector in an acknowledged zone does not take the button from a new fire', () => {
  const seen = [event('W.A1.24 local-alarm alarm', { acknowledged: true }), event('W.03.02 active status', inZone24)];
  const fresh = event('W.A1.12 local-alarm alarm');
  expect(mostUrgent(rowsOf([...seen, fresh]))?.lead).toBe(fresh);
});

test('a row that sounds offers no reset, even if what sounds has none', () => {
  const transmission = event('W.A1 alarm-transmission alarm', { collective: true, resetGroup: null });
  expect(
    toReset(rowsOf([event('W.A1.24 general-alarm alarm', { acknowledged: true }), transmission])[0]),
  ).toBeUndefined();
});

test('a live fire comes before an older one that has ended', () => {
  const events = [event('W.A1.01 local-alarm alarm', { active: false }), event('W.A1.02 local-alarm alarm')];
  expect(ids(events)).toEqual([['W.A1.02 local-alarm'], ['W.A1.01 local-alarm']]);
});

test('grouping never loses an event, nor hides one that sounds under a milder one', () => {
  const any = fc.record({
    place: fc.constantFrom(['W.A1', []], ['W.A1.24', ['W.A1']], ['W.03.02', ['W.A1.24', 'W.A1']], ['L.B1', []]),
    state: fc.constantFrom('active', 'other'),
    category: fc.constantFrom(...CATEGORIES),
    collective: fc.boolean(),
    active: fc.boolean(),
  });
  const holds = (drawn) => {
    const events = drawn.map(({ place: [address, ancestors], state, category, ...rest }, n) =>
      event(`${address} ${state} ${state === 'active' ? 'status' : category}`, { ...rest, ancestors, id: String(n) }),
    );
    const rows = rowsOf(events);
    expect(rows.flatMap(({ members }) => members.map(({ id }) => id)).sort()).toEqual(
      events.map(({ id }) => id).sort(),
    );
    const hidden = rows.flatMap(({ lead, members }) =>
      members.filter(({ category }) => demandsAttention(category) && rank(category) < rank(lead.category)),
    );
    expect(hidden).toEqual([]);
  };
  fc.assert(fc.property(fc.array(any, { maxLength: 12 }), holds), { seed: 1, numRuns: 1000 });
});
