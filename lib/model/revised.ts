/** An item of a list that consoles keep a copy of. */
export interface Revised {
  id: string;
  /** Changes whenever anything else of the item does. */
  revision: string;
}

/** When more items than this have changed, one request for the whole list is cheaper than one for each. */
const MOST_FETCHED_SINGLY = 8;

export interface ItemSource<Item> {
  all(): Promise<Item[]>;
  revisions(): Promise<Revised[]>;
  /** Undefined if it has been removed meanwhile. */
  one(id: string): Promise<Item | undefined>;
}

/** Brings a copy up to date. What has not changed stays the same object, and so does `held` if nothing has. */
export async function refreshed<Item extends Revised>(
  held: Item[] | undefined,
  source: ItemSource<Item>,
): Promise<Item[]> {
  if (!held) return source.all();
  const revisions = await source.revisions();
  const byId = new Map<string, Item | undefined>(held.map((item) => [item.id, item]));
  const changed = revisions.filter(({ id, revision }) => byId.get(id)?.revision !== revision);
  if (changed.length > MOST_FETCHED_SINGLY) return source.all();
  await Promise.all(changed.map(async ({ id }) => byId.set(id, await source.one(id))));
  const items = revisions.flatMap(({ id }) => byId.get(id) ?? []);
  return items.length === held.length && items.every((item, n) => item === held[n]) ? held : items;
}
