// One cause, one row. Every event is in exactly one row, and never under a lead that is less urgent than itself.

import { demandsAttention, isAlarm, type Category } from './category';
import { byAge, bySeverityThenAge, covers, groupAtPanel, isCalling, isPanelsWord, lastRaisedAt } from './event';
import type { Note, StationEvent, Subject } from './event';
import { pointKey } from './point';
import { meaningOf } from './states';

export interface Row {
  /** The event that best says what and where. */
  lead: StationEvent;
  /** All its events, the lead first. */
  members: StationEvent[];
  /** All its events that call for a person are. A detector's "active" under an alarm does not. */
  acknowledged: boolean;
}

/** Most severe first, then what is active before what has ended, then oldest first. */
export function rowsOf(events: StationEvent[]): Row[] {
  const sorted = events.toSorted(bySeverityThenAge);

  const index = {
    at: indexBy(sorted, ({ address }) => [address]),
    below: indexBy(sorted, ({ ancestors }) => ancestors),
  };

  const members = new Map<StationEvent, StationEvent[]>();
  for (const event of sorted) {
    let lead = event;
    for (let host = findHost(lead, index); host; host = findHost(lead, index)) lead = host;
    const row = members.get(lead) ?? [lead];
    if (lead !== event) row.push(event);
    members.set(lead, row);
  }
  return [...members]
    .map(([lead, all]) => ({
      lead,
      members: all,
      acknowledged: all.every(
        ({ acknowledged, category }) =>
          acknowledged || (demandsAttention(lead.category) && !demandsAttention(category)),
      ),
    }))
    .sort((a, b) => bySeverityThenAge(a.lead, b.lead));
}

export function countOf(rows: Row[], category: Category): { unacknowledged: number; total: number } {
  const own = rows.filter(({ lead }) => lead.category === category);
  return { unacknowledged: own.filter(({ acknowledged }) => !acknowledged).length, total: own.length };
}

/** The row of an event, or of the state that has taken its place. */
export function rowAbout(rows: Row[], { id, panel, address, category }: Subject): Row | undefined {
  return (
    rows.find(({ members }) => members.some((event) => event.id === id)) ??
    rows.find(({ lead }) => lead.panel === panel && lead.address === address && lead.category === category)
  );
}

/** The fewest events to acknowledge so that the whole row is: one for each group at the panel. */
export function toAcknowledge({ members }: Pick<Row, 'members'>): StationEvent[] {
  const groups = new Map<string, StationEvent>();
  for (const event of members.filter(({ acknowledged }) => !acknowledged)) {
    const group = groupAtPanel(event, 'acknowledge') ?? event.id;
    if (!groups.has(group)) groups.set(group, event);
  }
  return [...groups.values()];
}

/** Likewise, of those whose acknowledge the panel did not answer. */
export function toKeep({ members }: Row): StationEvent[] {
  return toAcknowledge({ members: members.filter(({ active, unanswered }) => active && unanswered) });
}

/** Whether the row's acknowledge has to reach its panel. */
export function needsPanel(row: Row): boolean {
  return toAcknowledge(row).some((event) => groupAtPanel(event, 'acknowledge') !== null);
}

/** The event through which the row is reset, once a person has seen it. */
export function toReset({ members, acknowledged }: Row): StationEvent | undefined {
  return acknowledged ? members.find((event) => groupAtPanel(event, 'reset') !== null) : undefined;
}

/** A row that the reset of `target` would clear and that must be acknowledged first, or else the panel ignores it. */
export function holdsUpReset(rows: Row[], target: StationEvent): Row | undefined {
  const waits = (event: StationEvent): boolean =>
    isCalling(event) && (isAlarm(event.category) || event.acknowledgeGroup !== null) && covers('reset', target, event);
  return rows.find(({ members, acknowledged }) => !acknowledged && members.some(waits));
}

/** Whether someone has taken the row on since it last rang, which pauses its escalation while its panel is offline. */
export function isTakenOn({ members }: Row): boolean {
  const rangAt = lastRaisedAt(members);
  return members.some(({ takenAt }) => takenAt !== null && takenAt >= rangAt);
}

export function handlerOf({ members }: Row): string | undefined {
  return members.find(({ handler }) => handler !== null)?.handler ?? undefined;
}

/** Oldest first. */
export function notesOf({ members }: Row): Note[] {
  return members.flatMap(({ notes }) => notes).sort((a, b) => a.at.localeCompare(b.at));
}

type Index = Map<string, StationEvent[]>;

/** The event that explains this one, if any. Each rule leads to a more specific or a more urgent one, so none loops. */
function findHost(event: StationEvent, { at, below }: { at: Index; below: Index }): StationEvent | undefined {
  const { panel, address, ancestors, category, state } = event;
  // What is acknowledged at the station (a lost link, an unknown code) is no part of what is acknowledged at the panel.
  const isOfOneKind = (host: StationEvent): boolean =>
    isPanelsWord(host) && isPanelsWord(event) && (host.acknowledgeGroup === null) === (event.acknowledgeGroup === null);
  const near = (index: Index, where: string | undefined): StationEvent[] =>
    (index.get(pointKey({ panel, address: where ?? '' })) ?? []).filter(
      (host) => host !== event && host.active === event.active && isOfOneKind(host),
    );
  const isAlike = (host: StationEvent): boolean => !host.collective && host.category === category;
  const isInAlarm = (host: StationEvent): boolean => host.category === 'alarm';
  const detector = (): StationEvent | undefined =>
    near(below, address).find((host) => isAlike(host) && host.ancestors[0] === address && ancestors.length > 0);

  if (event.collective) {
    const explains = (host: StationEvent): boolean =>
      isAlike(host) || (category === 'disabled' && host.category === 'test' && !host.collective);
    const isEarlierAlarm = (host: StationEvent): boolean =>
      isInAlarm(event) && isInAlarm(host) && byAge(host, event) < 0;
    return [...near(at, address), ...near(below, address)].find(explains) ?? near(at, address).find(isEarlierAlarm);
  }
  if (category === 'alarm') return near(at, address).find((host) => isAlike(host) && byAge(host, event) < 0);
  if (category === 'prealarm') return near(at, address).find(isInAlarm);
  if (category === 'fault') return detector();
  if (!meaningOf(state).detectorResponds || category !== 'status') return undefined;
  return (
    [...near(at, address), ...near(at, ancestors[0])].find((host) => isInAlarm(host) && !host.collective) ?? detector()
  );
}

function indexBy(events: StationEvent[], addressesOf: (event: StationEvent) => string[]): Index {
  const index: Index = new Map();
  for (const event of events) {
    for (const address of addressesOf(event)) {
      const key = pointKey({ panel: event.panel, address });
      if (!index.get(key)?.push(event)) index.set(key, [event]);
    }
  }
  return index;
}
