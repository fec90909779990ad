import type { EventAction } from './action';
import { CATEGORIES, demandsAttention, rank, type Category } from './category';
import type { Hazard } from './point';
import { meaningOf } from './states';
import type { Text } from './text';

export const NOTE_LENGTH = 500;

export interface Note {
  at: string;
  user: string;
  text: string;
}

/** One abnormal state of one point. It is open while it is active or waits for a person. */
export interface StationEvent {
  id: string;
  panel: string;
  address: string;
  name: string;
  label: string;
  location: string | null;
  /** What is above the point, nearest first, and then its group. */
  ancestors: string[];
  hazard: Hazard | null;
  state: string;
  category: Category;
  /** What the panel adds to the state: "Manual call point". */
  detail: string | null;
  /** `detail` as a code. Null too for a detail that format 1 stored. */
  detailCode: Text | null;
  /** A state that only sums up or follows from others, such as a section's "fault". */
  collective: boolean;
  active: boolean;
  acknowledged: boolean;
  /** An acknowledge left for it and the panel did not answer, so a person may keep it at the station instead. */
  unanswered: boolean;
  /** It may have ended during an outage, and the panel cannot be asked. */
  lastKnown: boolean;
  /** The panel may never report its end, so a technician may end it. Never true of an alarm or a pre-alarm. */
  dismissible: boolean;
  raisedAt: string;
  /** Rises with each new event, so "first" survives a step of the clock. The same alarm keeps it: see rules.ts. */
  order: number;
  /** The panel acknowledges all its events of one group together. Null: kept at the station. */
  acknowledgeGroup: string | null;
  /** The panel resets all its events of one group together; `panel` is all that it has. Null: there is no reset. */
  resetGroup: string | null;
  /** Who acknowledged it here, unless someone has taken it over or let go of it since. */
  handler: string | null;
  /** When its handler took it on. Null if they only acknowledged it, or it has been raised anew since. */
  takenAt: string | null;
  /** Oldest first. */
  notes: Note[];
}

/** Enough of an event, open or closed, to file an entry under it. */
export type Subject = Pick<StationEvent, 'id' | 'panel' | 'address' | 'name' | 'state' | 'category'>;

/** Whether it is the panel's word, and so only as fresh as the contact with that panel. */
export function isPanelsWord({ state }: Pick<StationEvent, 'state'>): boolean {
  return !meaningOf(state).raisedByStation;
}

/** The panel shows it too, but will never hear of an acknowledge. */
export function isKeptHere(event: StationEvent): boolean {
  return event.active && event.acknowledgeGroup === null && isPanelsWord(event);
}

/** The group that a command would treat at the panel, or null if nothing would be sent. */
export function groupAtPanel(event: StationEvent, action: EventAction): string | null {
  if (!event.active) return null;
  return action === 'acknowledge' ? event.acknowledgeGroup : event.resetGroup;
}

/** Whether `action` on `target` also treats `other`. */
export function covers(action: EventAction, target: StationEvent, other: StationEvent): boolean {
  if (other.id === target.id) return true;
  // An alarm's acknowledge takes its active detectors with it, but not the other way round.
  if (action === 'acknowledge' && target.category === 'status' && other.category !== 'status') return false;
  const group = groupAtPanel(target, action);
  return group !== null && other.panel === target.panel && groupAtPanel(other, action) === group;
}

export function isCalling({ acknowledged, category }: StationEvent): boolean {
  return !acknowledged && demandsAttention(category);
}

/** A timer at the panel is running out, and a general alarm follows. */
export function isImpending({ active, state }: StationEvent): boolean {
  return active && meaningOf(state).countdown !== undefined;
}

/** The most severe category that calls for a person. */
export function loudestOf(events: StationEvent[]): Category | undefined {
  return CATEGORIES.find((category) => events.some((event) => event.category === category && isCalling(event)));
}

/** Tells one raise of an event from the next. An alarm that rings again keeps its `id` and its `order`. */
export function raiseOf({ id, order, raisedAt }: StationEvent): string {
  return `${id} ${order} ${raisedAt}`;
}

/** Changes whenever one of the events is raised, or a newly raised one joins them. */
export function latestRaise(events: StationEvent[]): string {
  const order = events.reduce((most, event) => Math.max(most, event.order), 0);
  return `${order} ${lastRaisedAt(events)}`;
}

export function lastRaisedAt(events: StationEvent[]): string {
  return events.reduce((last, { raisedAt }) => (raisedAt > last ? raisedAt : last), '');
}

export function bySeverityThenAge(a: StationEvent, b: StationEvent): number {
  return rank(a.category) - rank(b.category) || Number(b.active) - Number(a.active) || byAge(a, b);
}

/** Oldest first. The states of one alarm share their `order`. */
export function byAge(a: StationEvent, b: StationEvent): number {
  return a.order - b.order || a.raisedAt.localeCompare(b.raisedAt) || a.state.localeCompare(b.state);
}
