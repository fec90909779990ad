// What the top of every page shows.

import { demandsAttention, isAlarm } from './category';
import { groupAtPanel } from './event';
import { toAcknowledge, type Row } from './rows';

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

  // Whatever sounds comes before a reset, and a panel that is lost must not hold the button against the others.
  const sendable = waiting.filter(
    (row) =>
      !isOffline(row.lead.panel) || toAcknowledge(row).every((event) => groupAtPanel(event, 'acknowledge') === null),
  );
  const resettable = alarms.filter(({ lead }) => !isOffline(lead.panel));
  const next = sendable.find(isTimed) ?? sendable[0] ?? resettable.find(isTimed) ?? resettable[0] ?? first;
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
  return members.some(({ active, state }) => active && state.startsWith('impending-'));
}
