// What the parts of a report share.

import type { NamedPoint } from '@/lib/model/incident';
import { pointKey } from '@/lib/model/point';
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
export function tallyOf<Tally>(
  tallies: Map<string, NamedPoint & Tally>,
  point: NamedPoint,
  blank: () => Tally,
): NamedPoint & Tally {
  const { panel, address, name } = point;
  const key = pointKey(point);
  const tally = tallies.get(key) ?? { panel, address, name, ...blank() };
  tally.name = name;
  tallies.set(key, tally);
  return tally;
}
