import type { Hazard } from './point';

/** An alarm this soon after another was raised or ended belongs to the same incident. */
export const INCIDENT_GAP_MINUTES = 15;

export const VERDICTS = ['fire', 'false-alarm', 'test', 'drill'] as const;
export type Verdict = (typeof VERDICTS)[number];

export const FALSE_ALARM_CAUSES = [
  'cooking',
  'steam',
  'smoking',
  'dust',
  'hot-work',
  'insects',
  'equipment',
  'accidental',
  'good-intent',
  'malicious',
  'other',
  'unknown',
] as const;
export type FalseAlarmCause = (typeof FALSE_ALARM_CAUSES)[number];

/** A point, under the name that it had. */
export interface NamedPoint {
  panel: string;
  address: string;
  name: string;
}

export interface Classification {
  verdict: Verdict;
  /** Set for a false alarm, and only then. */
  cause: FalseAlarmCause | null;
  remark: string | null;
  user: string;
  at: string;
}

/** Alarms and pre-alarms that belong together. docs/history.md has the rule. */
export interface Incident {
  /** The id of the entry that raised its first alarm. */
  id: string;
  startedAt: string;
  /** When its last alarm ended. Null while one is active. It may yet come back within the gap. */
  endedAt: string | null;
  /** `prealarm` if it never came to an alarm. */
  category: 'alarm' | 'prealarm';
  /** The first detection: the first alarm that does not merely sum up others. */
  first: NamedPoint & { event: string; state: string; hazard: Hazard | null };
  /** How many points it reached. */
  points: number;
  panels: string[];
  /** The first acknowledgement. `user` is null if it was given at the panel. `afterMs` counts from `startedAt`. */
  acknowledged: {
    at: string;
    user: string | null;
    afterMs: number;
    /** It was acknowledged already when the station heard of it, so `afterMs` is no response time. */
    onArrival: boolean;
  } | null;
  /** The latest. Earlier ones stay in the timeline. */
  classification: Classification | null;
}
