import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacer';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a flood is drawn at its start and once after each pause', () => {
  const draw = vi.fn();
  const pacer = new Pacer(draw);
  for (let n = 0; n < 1000; n++) pacer.changed('alarm');
  expect(draw).toHaveBeenCalledTimes(1);
  vi.runAllTimers();
  expect(draw).toHaveBeenCalledTimes(2);
});

test('while no timer runs, a fault among readings and a fire among faults are drawn at once', () => {
  const drawn = [];
  let last;
  const pacer = new Pacer(() => drawn.push(last));
  for (last of [undefined, undefined, 'fault', 'fault', 'alarm', 'alarm']) pacer.changed(last);
  expect(drawn).toEqual([undefined, 'fault', 'alarm']);
  last = 'heartbeat';
  pacer.catchUp();
  expect(drawn.at(-1)).toBe('heartbeat');
});
