import { expect, test } from 'vitest';
import { formatAge, formatMoment } from './time';

test("a time is the site's, and has its day unless that is the site's today", () => {
  const now = Date.parse('2026-07-01T22:30:00Z');
  expect(formatMoment('2026-07-01T22:10:05Z', now, 'Europe/Brussels')).toBe('00:10:05');
  expect(formatMoment('2026-07-01T21:50:00Z', now, 'Europe/Brussels')).toBe('1 Jul, 23:50:00');
});

test.each([
  [-3, '0 s'],
  [42, '42 s'],
  [61, '1 min 1 s'],
  [900, '15 min'],
  [7260, '2 h 1 min'],
  [260_000, '3 days'],
])('an age of %i s reads %s', (seconds, words) => expect(formatAge(0, seconds * 1000)).toBe(words));
