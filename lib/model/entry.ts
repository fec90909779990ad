import type { Action } from './action';
import type { Category } from './category';

/**
 * - raised, acknowledged, ended: an event's life
 * - note, taken, released: a person wrote a note on an event, began to handle it, or let go of it
 * - command, result: a person's command, and how it ended
 * - message: a message that changed no event
 * - status: a panel went offline, syncing or online
 * - station: Watchroom's own doings
 */
export type EntryKind =
  | 'raised'
  | 'acknowledged'
  | 'ended'
  | 'note'
  | 'taken'
  | 'released'
  | 'command'
  | 'result'
  | 'message'
  | 'status'
  | 'station';

/** One line of the history. */
export interface Entry {
  id: string;
  at: string;
  kind: EntryKind;
  panel: string | null;
  address: string | null;
  /** The point's name at the time. */
  name: string | null;
  /** An event's state; a command's or a panel's status; a point's new value. */
  state: string | null;
  category: Category | null;
  event: string | null;
  command: string | null;
  action: Action | null;
  user: string | null;
  /** A reason, a cause or a detail, in words. */
  text: string | null;
  /** The message as it was on the wire. */
  raw: string | null;
  /** Tells an operator nothing new: polling frames, repeats. */
  routine: boolean;
}

export type NewEntry = Pick<Entry, 'at' | 'kind'> & Partial<Omit<Entry, 'id'>>;
