// The figures of a period. docs/history.md defines each.

import type { Category } from './category';
import type { FalseAlarmCause, NamedPoint, Verdict } from './incident';

/** A list has at most this many items. */
export const REPORT_LIST_LIMIT = 100;
export const CHATTER = { raises: 3, withinMs: 60_000 };
export const FLOOD = { moreThan: 10, withinMs: 600_000 };
export const LONG_OPEN_MS = 24 * 3_600_000;
/** The upper ends of the bars of the time to acknowledge. One more bar has all that took longer. */
export const ACKNOWLEDGE_BARS_MS = [10_000, 30_000, 60_000, 180_000, 600_000, 3_600_000];

export type Counted = 'alarm' | 'prealarm' | 'fault';
export type Counts = Record<Counted, number>;

/** The worst first. `total` is how many there are, listed or not. */
export interface Ranking<Item> {
  total: number;
  items: Item[];
}

export interface ReportDay extends Counts {
  /** The site's day, as YYYY-MM-DD. */
  day: string;
  /** How much of it, within the period, the station was not running. Zero alarms then proves nothing. */
  unknownMs: number;
}

export interface AcknowledgeTimes {
  acknowledged: number;
  unacknowledged: number;
  /** Null if none was acknowledged. */
  medianMs: number | null;
  p95Ms: number | null;
  longestMs: number | null;
  /** `upToMs` is null for the last. */
  bars: { upToMs: number | null; count: number }[];
}

/** The four times add up to the period. */
export interface Availability {
  id: string;
  name: string;
  /** The link's id; a link has its own id here. */
  link: string;
  onlineMs: number;
  syncingMs: number;
  offlineMs: number;
  /** The station was not running, or did not have this panel. */
  unknownMs: number;
  /** How often it went offline. */
  outages: number;
  /** `onlineMs` as a share of the whole period, from 0 to 1. Unknown time is not available time. */
  share: number;
}

export interface Report {
  /** The period as reported: what was asked for, cut to the kept history and to now. It is empty if they are equal. */
  from: string;
  to: string;
  /** Whether the period that was asked for begins before the kept history. */
  beginsBeforeHistory: boolean;
  /** How long the station was not running. */
  unknownMs: number;
  totals: Counts;
  /** Every day of the period, oldest first. */
  days: ReportDay[];
  acknowledgeTimes: Record<Counted, AcknowledgeTimes>;
  /** Incidents that began in the period. */
  incidents: Record<Verdict | 'unclassified', number>;
  falseAlarms: {
    /** Only causes that occur, the most frequent first. */
    byCause: { cause: FalseAlarmCause; count: number }[];
    /** By first detection. */
    byPoint: Ranking<NamedPoint & { count: number }>;
  };
  /** The ten points with the most alarms, pre-alarms and faults. */
  frequent: (NamedPoint & Counts & { count: number })[];
  /** `count` is the raises that were part of a burst. */
  chattering: Ranking<NamedPoint & { bursts: number; count: number; lastAt: string }>;
  floods: Ranking<{ from: string; to: string; count: number }>;
  /** `openMs` runs to the event's close or the period's end. `closedAt` is null if it is open still. */
  longOpen: Ranking<
    NamedPoint & {
      event: string;
      state: string;
      category: Category;
      raisedAt: string;
      closedAt: string | null;
      openMs: number;
    }
  >;
  /** Within the period. `totalMs` is the sum over all points. */
  switchedOff: Ranking<NamedPoint & { times: number; offMs: number }> & { totalMs: number };
  /** Each link, followed by its panels. Tell them apart by `id === link`. */
  availability: Availability[];
}
