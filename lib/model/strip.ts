// What the top of every page shows.

import { demandsAttention, isAlarm } from './category';
import { isImpending } from './event';
import { handlerOf, needsPanel, type Row } from './rows';

export interface Strip {
  /** The oldest of the most severe. With no alarm, the first fault that waits for someone. */
  first: Row;
  /** False where an older one of its category has ended, and so stands below it. */
  isOldest: boolean;
  /** The newest of its category, or else of what follows. */
  second: Row | undefined;
  /** What the button is for. */
  next: Row;
  /** A row whose general alarm is impending. */
  timed: Row | undefined;
}

/** `rows` are in their order. `isOffline` tells of a panel that no command can reach. */
export function stripOf(rows: Row[], isOffline: (panel: string) => boolean): Strip | undefined {
  const alarms = rows.filter(({ lead }) => isAlarm(lead.category));
  const waiting = rows.filter(({ lead, acknowledged }) => !acknowledged && demandsAttention(lead.category));
  const [first, ...others] = alarms.length > 0 ? alarms : waiting;
  if (!first) return undefined;

  const isStranded = (row: Row): boolean => isOffline(row.lead.panel) && needsPanel(row);
  const calling = alarms.filter(({ acknowledged }) => !acknowledged);
  const sendable = calling.filter((row) => !isStranded(row));
  const resettable = alarms.filter(({ lead }) => !isOffline(lead.panel));
  // A lost panel must not hold the button against another's alarm. A fault comes before a reset, since it sounds, but
  // never while an alarm waits or a timer runs: the tap would be meant for that.
  const next =
    sendable.find(isTimed) ??
    sendable[0] ??
    calling.find((row) => !handlerOf(row)) ??
    resettable.find(isTimed) ??
    (calling.length === 0 && !alarms.some(isTimed) ? waiting.find((row) => !isStranded(row)) : undefined) ??
    resettable[0] ??
    first;
  const alike = others.filter(({ lead }) => lead.category === first.lead.category);
  return {
    first,
    isOldest: alike.every(({ lead }) => lead.order > first.lead.order),
    second: newestOf(alike) ?? (next === first ? newestOf(others) : next),
    next,
    timed: [next, ...alarms].find(isTimed),
  };
}

export function newestOf(rows: Row[]): Row | undefined {
  return rows.reduce<Row | undefined>(
    (newest, row) => (newest && newest.lead.order > row.lead.order ? newest : row),
    undefined,
  );
}

function isTimed({ members }: Row): boolean {
  return members.some(isImpending);
}
