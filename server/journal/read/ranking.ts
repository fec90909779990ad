// What the parts of a report share.

import type { Place } from '@/lib/model/incident';
import { REPORT_LIST_LIMIT, type Ranking } from '@/lib/model/report';
import type { Span } from '../derive/span';

export const REPORTED_COLUMNS = [
  ...['id', 'event', 'panel', 'address', 'name', 'state', 'category', 'collective', 'continues'],
  ...['raisedAt', 'openedAt', 'acknowledgedId', 'acknowledgedAt', 'closedAt'],
] as const;
export type Reported = Pick<Span, (typeof REPORTED_COLUMNS)[number]>;

export function ranking<Item>(items: Item[], weight: (item: Item) => number): Ranking<Item> {
  return { total: items.length, items: items.toSorted((a, b) => weight(b) - weight(a)).slice(0, REPORT_LIST_LIMIT) };
}

/** The point's tally, under its latest name. */
export function tallyOf<Tally>(tallies: Map<string, Place & Tally>, place: Place, blank: () => Tally): Place & Tally {
  const { panel, address, name } = place;
  const key = `${panel} ${address}`;
  const tally = tallies.get(key) ?? { panel, address, name, ...blank() };
  tally.name = name;
  tallies.set(key, tally);
  return tally;
}
