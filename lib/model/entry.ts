import type { Action } from './action';
import type { Category } from './category';
import type { StationEvent } from './event';
import type { FalseAlarmCause } from './incident';
import type { Panel } from './panel';
import type { Text } from './text';

/**
 * - raised, acknowledged, ended: an event's life
 * - note, taken, released: a person wrote a note on an event, began to handle it, or let go of it
 * - command, result: a person's command, and how it ended
 * - refused: a command that the station did not accept. `state` is the error's code and `text` its message.
 * - classified: a person said what an incident was. `state` is the verdict and `text` the remark.
 * - service: typed into the log book. `state` is the kind of work, `name` who did it, and `text` what was done.
 * - message: a message that changed no event
 * - status: a panel went offline, syncing or online
 * - station: Watchroom's own doings. `state` is a `StationTopic`, or null.
 */
export const ENTRY_KINDS = [
  'raised',
  'acknowledged',
  'ended',
  'note',
  'taken',
  'released',
  'command',
  'result',
  'refused',
  'classified',
  'service',
  'message',
  'status',
  'station',
] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export type StationTopic =
  | 'started'
  | 'stopped'
  | 'unclean-stop'
  | 'gap'
  | 'site-changed'
  | 'site-refused'
  | 'points-changed'
  | 'plan-changed'
  | 'procedure-changed'
  | 'step'
  | 'end-time'
  | 'walk-test'
  | 'notified'
  | 'not-notified'
  | 'escalation-paused'
  | 'escalation-resumed'
  | 'signed-in'
  | 'signed-out'
  | 'sign-in-failed'
  | 'account-changed'
  | 'entries-lost'
  | 'sealed'
  | 'archived'
  | 'restored';

export const SERVICE_WORKS = ['inspection', 'maintenance', 'repair', 'modification', 'test', 'drill', 'other'] as const;
export type ServiceWork = (typeof SERVICE_WORKS)[number];

/** What the board of a past moment needs of an event, beyond an entry's own fields. */
export type Traits = Pick<
  StationEvent,
  'label' | 'location' | 'ancestors' | 'hazard' | 'collective' | 'acknowledged' | 'acknowledgeGroup' | 'resetGroup'
>;

/** What only some entries have. */
export interface EntryDetails {
  /** `text` as a code, where it is the station's own. Format 1 stored none. */
  textCode?: Text;
  /** raised. Traits that are false or null are left out. */
  traits?: Partial<Traits>;
  /** raised: an event that was open and is the same alarm. It is its own id if it came back or rang again. */
  follows?: string;
  /** ended: whether the event closed, or stayed open for a person to acknowledge. */
  closes?: boolean;
  /** classified */
  incident?: string;
  cause?: FalseAlarmCause;
  /** service: the day of the visit, as YYYY-MM-DD, if one was given. */
  day?: string;
  /** started, and the first site-changed of a reload: the panels, and a digest of each part of the site file. */
  panels?: Pick<Panel, 'id' | 'name' | 'link'>[];
  site?: Record<string, string>;
  /** unclean-stop, gap: the last sign of life. */
  aliveAt?: string;
  /** end-time */
  until?: string;
  /** archived: the last entry that left the database. */
  archived?: ChainHead;
}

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
  /** What the panel's own clock showed, as YYYY-MM-DDTHH:mm:ss. It has no zone: show it as it is. */
  panelTime: string | null;
  details: EntryDetails | null;
}

export type NewEntry = Pick<Entry, 'at' | 'kind'> & Partial<Omit<Entry, 'id'>>;

/** An entry's hash, which vouches for it and for all before it. `watchroom verify --head ID:HASH` checks one. */
export interface ChainHead {
  id: string;
  at: string;
  /** 64 hexadecimal digits. */
  hash: string;
}
