// Acknowledging many rows at once. It goes one category at a time, so that a fire never goes with the faults.

import { demandsAttention, type Category } from './category';
import { covers, groupAtPanel, type StationEvent } from './event';
import type { Row } from './rows';

/** The events that keep a row unacknowledged. */
function waitingIn({ lead, members }: Row): StationEvent[] {
  return members.filter(
    ({ acknowledged, category }) => !acknowledged && (demandsAttention(category) || !demandsAttention(lead.category)),
  );
}

/** The rows that wait in a category. Where they hold pre-alarms, all pre-alarms go with them, and so are listed too. */
export function floodOf(rows: Row[], category: Category): Row[] {
  const waiting = rows.filter(({ acknowledged }) => !acknowledged);
  const own = waiting.filter(({ lead }) => lead.category === category);
  const categories = new Set(own.flatMap(waitingIn).map((event) => event.category));
  return waiting.filter((row) => waitingIn(row).some((event) => categories.has(event.category)));
}

/**
 * The events to acknowledge, each with its like, so that all that was `asked` about is: one for each group at a panel,
 * and one for all of a panel and category that the station keeps. Undefined if a panel would take something newer along.
 */
export function standInsFor(asked: Row[], now: Row[]): StationEvent[] | undefined {
  const keyOf = ({ id, order }: StationEvent): string => `${id} ${order}`;
  const groupOf = (event: StationEvent): string =>
    `${event.panel} ${groupAtPanel(event, 'acknowledge') ?? `kept ${event.category}`}`;
  const seen = new Set(asked.flatMap(({ members }) => members.map(keyOf)));
  const newest = asked.reduce((most, { members }) => Math.max(most, ...members.map(({ order }) => order)), 0);
  const waiting = now.flatMap(waitingIn);
  const standIns = [
    ...new Map(
      waiting
        .filter((event) => seen.has(keyOf(event)))
        .reverse()
        .map((event) => [groupOf(event), event]),
    ).values(),
  ];
  const isTakenAlong = (event: StationEvent): boolean =>
    event.order > newest &&
    demandsAttention(event.category) &&
    standIns.some((standIn) => covers('acknowledge', standIn, event));
  return waiting.some(isTakenAlong) ? undefined : standIns;
}
