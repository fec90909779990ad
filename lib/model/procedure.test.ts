import { expect, test } from 'vitest';
import { nearestProcedure } from './procedure';

test('the nearest procedure for the category applies', () => {
  const all = [
    [null, null],
    ['main', null],
    ['main', 'W.A1'],
    ['main', 'W.A1.24'],
    ['main', 'W.03.02'],
  ].map(([panel, address]) => ({ panel, address, categories: ['alarm'] }));
  const others = [
    { panel: 'annex', address: 'W.03.02', categories: ['alarm'] },
    { panel: 'main', address: 'W.03.02', categories: ['fault'] },
  ];
  const nearest = (some) => nearestProcedure([...others, ...some], 'main', ['W.03.02', 'W.A1.24', 'W.A1'], 'alarm');
  expect(all.map((_, n) => nearest(all.slice(0, n + 1)))).toEqual(all);
  expect(nearest([])).toBeUndefined();
});
