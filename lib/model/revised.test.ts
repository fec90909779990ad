import { expect, test } from 'vitest';
import { refreshed } from './revised';

const items = (count, revision = 'a') => Array.from({ length: count }, (_, n) => ({ id: `${n}`, revision }));

async function refresh(held, current, removedMeanwhile = undefined) {
  const asked = [];
  const result = await refreshed(held, {
    all: async () => (asked.push('all'), current),
    revisions: async () => (asked.push('revisions'), current),
    one: async (id) => (asked.push(id), current.find((each) => each.id === id && id !== removedMeanwhile)),
  });
  return { asked, result };
}

test('a copy that is up to date costs one request, and stays the same object', async () => {
  const held = items(200);
  const { asked, result } = await refresh(held, items(200));
  expect(asked).toEqual(['revisions']);
  expect(result).toBe(held);
});

test('only what is new or has changed is fetched, and what is gone is dropped', async () => {
  const current = [
    { id: 'new', revision: 'a' },
    { id: '2', revision: 'b' },
    { id: '0', revision: 'a' },
  ];
  expect(await refresh(items(3), current)).toEqual({ asked: ['revisions', 'new', '2'], result: current });
  expect((await refresh(items(3), current, 'new')).result).toEqual(current.slice(1));
});

test('the whole list is fetched at first, and when much has changed', async () => {
  expect((await refresh(undefined, items(200))).asked).toEqual(['all']);
  expect(await refresh(items(9), items(9, 'b'))).toEqual({ asked: ['revisions', 'all'], result: items(9, 'b') });
});
