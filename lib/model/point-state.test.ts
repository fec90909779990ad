import { expect, test } from 'vitest';
import { event } from '../testing/events';
import { foremost, leftOpen, possibleActions, QUIET, statesOf } from './point-state';

const zone = { kind: 'zone', actions: ['disable', 'enable', 'test', 'end-test'] };
const extinguishing = { kind: 'extinguishing', actions: ['disable', 'disable-automatic', 'enable'] };
const gas = { kind: 'gas', actions: ['disable', 'enable'] };

test.each([
  [zone, undefined, ['disable', 'test']],
  [zone, 'off', ['enable', 'test']],
  [zone, 'value-3', ['enable', 'test']],
  [zone, 'test-alarm', ['disable', 'end-test']],
  [extinguishing, undefined, ['disable', 'disable-automatic']],
  [extinguishing, 'automatic-off', ['disable', 'enable']],
  [extinguishing, 'off', ['disable-automatic', 'enable']],
  [gas, 'part-off', ['enable']],
])('%o in the state %s offers %o', (point, state, offered) => {
  const own = state ? [event(`X ${state} disabled`)] : [];
  expect(possibleActions(point, { own, below: [] }, null, true)).toEqual(offered);
});

test('a point whose state is not known offers everything', () => {
  expect(possibleActions(zone, QUIET, null, false)).toEqual(zone.actions);
});

test("a zone shows its detector's alarm before its own fault", () => {
  const alarm = event('W.03.02 local-alarm alarm', { ancestors: ['W.A1.24', 'W.A1'] });
  const states = statesOf(
    [event('W.A1.24 fault fault'), alarm, event('W.A1.01 fault fault', { panel: 'annex' })],
    'main',
  );
  expect(foremost(states.get('W.A1.24'))).toBe(alarm);
  expect(states.has('W.A1.01')).toBe(false);
});

test.each([
  [['N1.10 alarm-1 alarm'], ['G5']],
  [['N1.11 alarm-1 alarm'], []],
  [['G5 alarm alarm'], ['N1.10']],
  [['G5 alarm alarm', 'N1.10 alarm-1 alarm'], []],
  [['N1.10 off disabled'], []],
])('with %j, the points %j cannot be called normal', (events, open) => {
  const points = [
    { address: 'G5', kind: 'group', parent: null },
    { address: 'N1.10', kind: 'detector', parent: 'N1' },
    { address: 'N1.11', kind: 'detector', parent: 'N1', group: 'G5' },
  ];
  expect([
    ...leftOpen(
      points,
      statesOf(
        events.map((words) => event(words)),
        'main',
      ),
    ),
  ]).toEqual(open);
});
