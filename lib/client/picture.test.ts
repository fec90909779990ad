import { expect, test } from 'vitest';
import { event } from '../testing/events';
import { applyChange, NO_PICTURE } from './picture';

const [fire, fault] = [event('W.A1.24 local-alarm alarm'), event('W.A1.01 fault fault')];
const before = { ...NO_PICTURE, seq: 7, events: [fire, fault] };
const change = { ...NO_PICTURE, closed: [], forgotten: [] };

test('a change replaces what it names and closes what has closed', () => {
  const seen = { ...fire, acknowledged: true };
  expect(applyChange(before, { ...change, seq: 8, events: [seen], closed: [fault.id] })).toEqual({
    ...before,
    seq: 8,
    events: [seen],
  });
});

test.each([7, 9])('change %i does not follow 7, so the picture is void', (seq) => {
  expect(applyChange(before, { ...change, seq })).toBeUndefined();
});
