import { expect, onTestFinished, test, vi } from 'vitest';
import { FloodGate } from './flood-gate';

test('a flood is cut short for each source and in all, is counted, and does not outlast its ten minutes', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const written = [];
  const gate = new FloodGate(
    (entry) => written.push(entry),
    (count) => `${count} more`,
  );
  for (let n = 0; n < 1000; n++) gate.offer('one', 'first');
  expect(written).toHaveLength(20);
  for (let n = 0; n < 1000; n++) gate.offer(`source ${n}`, 'other');
  expect(written).toHaveLength(100);
  vi.advanceTimersByTime(600_000);
  gate.offer('one', 'again');
  vi.advanceTimersByTime(600_000);
  expect(written.slice(100)).toEqual(['1900 more', 'again']);
});
