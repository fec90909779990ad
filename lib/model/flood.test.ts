import { expect, test } from 'vitest';
import { event } from '../testing/events';
import { floodOf, standInsFor } from './flood';
import { rowsOf } from './rows';

const kept = (words) => event(words, { acknowledgeGroup: null });
const ids = (events) => events?.map(({ id }) => id).sort();
const leads = (rows) => ids(rows.map(({ lead }) => lead));

test('a flood of faults leaves the fire alone, and needs one command for each group', () => {
  const rows = rowsOf([
    kept('N1.1 alarm-1 alarm'),
    kept('N1.2 open fault'),
    kept('N1.3 open fault'),
    event('W.A1.01 fault fault'),
    event('W.A1.02 fault fault'),
  ]);
  const flood = floodOf(rows, 'fault');
  expect(flood).toHaveLength(4);
  expect(ids(standInsFor(flood, rows))).toEqual(['N1.2 open', 'W.A1.01 fault']);
});

test('a pre-alarm under an alarm is acknowledged too, and so the other pre-alarms are listed', () => {
  const [fire, under, alone] = [
    kept('N1.1 alarm-1 alarm'),
    kept('N1.1 prealarm prealarm'),
    kept('N1.2 prealarm prealarm'),
  ];
  expect(leads(floodOf(rowsOf([fire, alone]), 'alarm'))).toEqual([fire.id]);
  const rows = rowsOf([fire, under, alone]);
  expect(floodOf(rowsOf([fire, under, kept('N1.3 alarm-1 alarm')]), 'prealarm')).toHaveLength(2);
  expect(leads(floodOf(rows, 'alarm'))).toEqual([fire.id, alone.id]);
  expect(ids(standInsFor(floodOf(rows, 'alarm'), rows))).toEqual([fire.id, under.id]);
});

test('what has closed meanwhile stands in for nothing, and what the station keeps may have grown', () => {
  const [first, second] = [kept('N1.1 open fault'), kept('N1.2 open fault')];
  expect(ids(standInsFor(rowsOf([first, second]), rowsOf([second, kept('N1.3 open fault')])))).toEqual([second.id]);
});

test('nothing is sent if the panel would take along a fault that came meanwhile', () => {
  const asked = [event('W.A1.01 fault fault'), event('W.A1.02 fault fault')];
  expect(standInsFor(rowsOf(asked), rowsOf([...asked, event('W.A1.03 fault fault')]))).toBeUndefined();
});

test('nor if it would take along an alarm that has rung again in its old place', () => {
  const old = event('W.A1.01 local-alarm alarm', { acknowledged: true });
  const asked = [event('W.A1.02 local-alarm alarm'), event('W.A1.03 local-alarm alarm')];
  const again = { ...old, acknowledged: false, raisedAt: '2026-01-01T00:01:00.000Z' };
  expect(standInsFor(rowsOf(asked), rowsOf([old, ...asked]))).toHaveLength(1);
  expect(standInsFor(rowsOf(asked), rowsOf([again, ...asked]))).toBeUndefined();
});
