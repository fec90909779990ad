import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Attempts } from './attempts';

let attempts;
beforeEach(() => {
  vi.useFakeTimers();
  attempts = new Attempts();
});
afterEach(() => vi.useRealTimers());

const guess = (name, result, address = 'desk') =>
  attempts.try(address, name, async () => result).catch(({ status }) => status);
const together = (count, each) => Promise.all(Array.from({ length: count }, (_, n) => each(n)));

test('right passwords never count, however many come at once', async () => {
  expect(await together(70, () => guess('ann', 'in'))).toEqual(Array(70).fill('in'));
  expect(await guess('bob', null)).toBeNull();
});

test('the sixth wrong guess for a name is not run, and being blocked does not count', async () => {
  expect(await together(40, () => guess('ann', null))).toEqual([...Array(5).fill(null), ...Array(35).fill(429)]);
  expect([await guess('ANN', 'in'), await guess('bob', 'in')]).toEqual([429, 'in']);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(await guess('ann', 'in')).toBe('in');
});

test('30 wrong guesses block their address alone, and right ones between buy no more', async () => {
  await together(59, (n) => guess(`name ${n}`, n % 2 ? 'in' : null));
  expect([await guess('ann', 'in'), await guess('ann', 'in', 'lodge')]).toEqual([429, 'in']);
  await vi.advanceTimersByTimeAsync(600_000);
  expect(await guess('ann', 'in')).toBe('in');
});

test('a guess that cannot be checked does not count, nor hold up the next', async () => {
  await together(40, () => attempts.try('desk', 'ann', () => Promise.reject(new Error('disk'))).catch(() => null));
  expect(await guess('ann', 'in')).toBe('in');
});

test('only so many may wait', async () => {
  expect((await together(501, () => guess('ann', 'in'))).slice(-2)).toEqual(['in', 429]);
});
