import { expect, test } from 'vitest';
import { formatTelegram, parseTelegram, printable, timeTelegram } from './telegram';

test('a telegram is split into its fields and put together again', () => {
  const fields = { sector: 'L', unit: '042', adf1: 'B3', adf2: 'EB', separator: 'Q', dataA: '88', dataB: '00' };
  expect(parseTelegram('L042B3EBQ8800')).toEqual(fields);
  expect(formatTelegram(fields)).toBe('L042B3EBQ8800');
});

test.each(['', 'W111A107M850', 'W111A107M85011', 'W1A1A107M8501', 'W111A107X8501', 'W111A10GM8501', 'T030226090200'])(
  '"%s" is no message',
  (text) => expect(parseTelegram(text)).toBeUndefined(),
);

test('control characters are spelled out for the history', () => {
  expect(printable('W1\x00\x1b\x7f')).toBe('W1\\x00\\x1b\\x7f');
});

test.each([
  ['the last second of winter time', '2026-03-29T00:59:59Z', 'Europe/Brussels', 'T290326015959'],
  ['the first second of summer time', '2026-03-29T01:00:00Z', 'Europe/Brussels', 'T290326030000'],
  ['the last second of summer time', '2026-10-25T00:59:59Z', 'Europe/Brussels', 'T251026025959'],
  ['the first second of winter time', '2026-10-25T01:00:00Z', 'Europe/Brussels', 'T251026020000'],
  ['midnight, which is hour 00', '2026-12-31T23:00:07Z', 'Europe/Brussels', 'T010127000007'],
  ['a zone that is off by half an hour', '2026-06-01T20:00:00Z', 'Asia/Kolkata', 'T020626013000'],
])('the clock is set for %s', (_when, at, zone, telegram) => {
  expect(timeTelegram(new Date(at), zone)).toBe(telegram);
});
