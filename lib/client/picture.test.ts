import { expect, test } from 'vitest';
import { event } from '../testing/events';
import { NO_PICTURE, Picture } from './picture';

const [fire, fault] = [event('W.A1.24 local-alarm alarm'), event('W.A1.01 fault fault')];
const before = { ...NO_PICTURE, seq: 7, events: [fire, fault] };
const change = { ...NO_PICTURE, closed: [], forgotten: [] };

test('a change replaces what it names and closes what has closed', () => {
  const picture = new Picture(before);
  const { panels } = picture.snapshot();
  const seen = { ...fire, acknowledged: true };
  expect(picture.apply({ ...change, seq: 8, events: [seen], closed: [fault.id] })).toBe(true);
  expect(picture.snapshot()).toEqual({ ...before, seq: 8, events: [seen] });
  expect(picture.snapshot().panels).toBe(panels);
});

test.each([7, 9])('change %i does not follow 7, and is not applied', (seq) => {
  const picture = new Picture(before);
  expect(picture.apply({ ...change, seq, closed: [fire.id] })).toBe(false);
  expect(picture.snapshot()).toEqual(before);
});
