import { expect, test } from 'vitest';
import { formatDuration, formatMoment, siteTime } from './time';
import { wordsIn } from './words';

const t = wordsIn('en');

test("a time is the site's, and has its day unless that is the site's today", () => {
  const now = Date.parse('2026-07-01T22:30:00Z');
  expect(formatMoment(t, '2026-07-01T22:10:05Z', now, 'Europe/Brussels')).toBe('00:10:05');
  expect(formatMoment(t, '2026-07-01T21:50:00Z', now, 'Europe/Brussels')).toBe('1 Jul, 23:50:00');
  expect(formatMoment(wordsIn('de'), '2026-07-01T21:50:00Z', now, 'Europe/Brussels')).toBe('1. Juli, 23:50:00');
});

test('the hour that comes twice is told apart, and another year is named', () => {
  const now = Date.parse('2027-01-05T12:00:00Z');
  expect(
    ['2026-10-25T00:30:00Z', '2026-10-25T01:30:00Z', '2026-10-25T02:30:00Z'].map((at) =>
      formatMoment(t, at, now, 'Europe/Brussels'),
    ),
  ).toEqual(['25 Oct 2026, 02:30:00 GMT+2', '25 Oct 2026, 02:30:00 GMT+1', '25 Oct 2026, 03:30:00']);
  expect(siteTime('2026-07-01T22:10:05Z', 'Europe/Brussels')).toBe('2026-07-02T00:10:05');
});

test.each([
  [-3, '0 s'],
  [42, '42 s'],
  [61, '1 min 1 s'],
  [900, '15 min'],
  [7260, '2 h 1 min'],
  [260_000, '3 days'],
])('%i s read %s', (seconds, words) => expect(formatDuration(t, seconds * 1000)).toBe(words));
