// Acknowledging many rows at once. It goes one category at a time, so that a fire never goes with the faults.

import { demandsAttention, type Category } from './category';
import { covers, groupAtPanel, lastRaisedAt, raiseOf, type StationEvent } from './event';
import type { Row } from './rows';

/** The events that keep a row unacknowledged. */
function waitingIn({ lead, members }: Row): StationEvent[] {
  return members.filter(
    ({ acknowledged, category }) => !acknowledged && (demandsAttention(category) || !demandsAttention(lead.category)),
  );
}

/** The rows that wait in a category. Where a row has two that wait, such as alarm and pre-alarm, all of both go. */
export function floodOf(rows: Row[], category: Category): Row[] {
  const waiting = rows.filter(({ acknowledged }) => !acknowledged);
  const holding = (categories: Category[]): Row[] =>
    waiting.filter((row) => waitingIn(row).some((event) => categories.includes(event.category)));
  return holding([
    ...new Set(
      holding([category])
        .flatMap(waitingIn)
        .map((event) => event.category),
    ),
  ]);
}

/**
 * The events to acknowledge, each with its like, so that all that was `asked` about is: one for each group at a panel,
 * and one for all of a panel and category that the station keeps. Undefined if a panel would take something newer along.
 */
export function standInsFor(asked: Row[], now: Row[]): StationEvent[] | undefined {
  const groupOf = (event: StationEvent): string =>
    `${event.panel} ${groupAtPanel(event, 'acknowledge') ?? `kept ${event.category}`}`;
  const shown = asked.flatMap(({ members }) => members);
  const seen = new Set(shown.map(raiseOf));
  const newest = shown.reduce((most, { order }) => Math.max(most, order), 0);
  const newestAt = lastRaisedAt(shown);
  const waiting = now.flatMap(waitingIn);
  const standIns = [
    ...new Map(
      waiting
        .filter((event) => seen.has(raiseOf(event)))
        .reverse()
        .map((event) => [groupOf(event), event]),
    ).values(),
  ];
  const isTakenAlong = (event: StationEvent): boolean =>
    (event.order > newest || event.raisedAt > newestAt) &&
    demandsAttention(event.category) &&
    standIns.some((standIn) => covers('acknowledge', standIn, event));
  return waiting.some(isTakenAlong) ? undefined : standIns;
}
