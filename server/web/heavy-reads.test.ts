import { expect, test } from 'vitest';
import { HeavyReads } from './heavy-reads';

function queue() {
  const reads = new HeavyReads();
  const running = [];
  const ask = (route, hasLeft = () => false) =>
    reads
      .run(route, 'busy', hasLeft, () => new Promise((resolve, reject) => running.push({ route, resolve, reject })))
      .catch((error) => error.status ?? 'failed');
  return { running, ask };
}
const turn = () => new Promise(setImmediate);

test('two of a route run, sixteen wait, the rest get 429, and another route is not held up', async () => {
  const { running, ask } = queue();
  const answers = Array.from({ length: 100 }, () => ask('report'));
  void ask('search');
  expect(running.map(({ route }) => route)).toEqual(['report', 'report', 'search']);
  for (let n = 0; n < running.length; n++, await turn()) running[n][n === 0 ? 'reject' : 'resolve']('done');
  expect(await Promise.all(answers)).toEqual(['failed', ...Array(17).fill('done'), ...Array(82).fill(429)]);
});

test('all routes together have 64 waiting, and a caller who has left costs no work', async () => {
  const { running, ask } = queue();
  let hasLeft = false;
  for (const route of 'abcd') for (let n = 0; n < 18; n++) void ask(route, () => hasLeft);
  expect(await Promise.race([ask('e'), ask('e'), ask('e')])).toBe(429);
  hasLeft = true;
  for (const { resolve } of running) resolve();
  await turn();
  expect(running).toHaveLength(10);
});
