import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withDifference } from '@/lib/model/point-difference';
import { scriptedStation } from '../testing/scripted-station';
import { PointLists } from './point-lists';

const read = ({ bytes }) => JSON.parse(Buffer.from(bytes).toString());

function site() {
  const d = scriptedStation();
  onTestFinished(d.stop);
  d.main.up();
  let points = [];
  d.main.driver.points = vi.fn(() => points);
  const describe = (names) => {
    points = Object.entries(names).map(([address, name]) => ({ address, name, value: null }));
    d.main.host.report({ observations: [{ type: 'described', panel: { id: 'main', name: 'main', model: 'test' } }] });
  };
  return { ...d, describe, lists: new PointLists(d.station, 0) };
}

test('a hundred callers share one build, and a change costs them only its own size', async () => {
  const s = site();
  const names = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`d${n}`, `Room ${n}`]));
  s.describe(names);
  const [{ tag }] = await Promise.all(Array.from({ length: 100 }, () => s.lists.of('main')));
  s.describe({ ...names, d7: 'Café' });
  const [answer] = await Promise.all(Array.from({ length: 100 }, () => s.lists.since('main', tag)));
  expect(read(answer)).toMatchObject({ points: [{ name: 'Café' }], difference: { indexes: [7], removed: [] } });
  expect(s.main.driver.points).toHaveBeenCalledTimes(2);
});

test('a tag outlasts a restart, an unknown one gets the whole list, and a reading is never stale', async () => {
  const [before, after] = [site(), site()];
  for (const each of [before, after]) each.describe({ d1: 'Hall' });
  const { tag } = await before.lists.of('main');
  expect(read(await after.lists.since('main', tag)).points).toEqual([]);
  after.main.host.report({ observations: [{ type: 'value', panel: 'main', address: 'd1', value: 21 }] });
  expect(read(await after.lists.since('main', 'other'))).toEqual({
    points: [{ address: 'd1', name: 'Hall', value: 21 }],
    tag: expect.any(String),
  });
});

test('from any earlier list, the difference leads to the current one', async () => {
  const names = fc.dictionary(fc.constantFrom(...'abcdef'), fc.constantFrom('Hall', 'Küche', '"]'));
  await fc.assert(
    fc.asyncProperty(fc.array(names, { minLength: 2, maxLength: 6 }), fc.boolean(), async (states, isSorted) => {
      const s = site();
      const held = [];
      for (const state of states) {
        s.describe(isSorted ? Object.fromEntries(Object.entries(state).sort()) : state);
        held.push(read((await s.lists.of('main')).json));
      }
      for (const { tag, points } of held) {
        const { difference, points: changed } = read(await s.lists.since('main', tag));
        expect(difference ? withDifference(points, changed, difference) : changed).toEqual(held.at(-1).points);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
