import { z } from 'zod';
import type { Entry } from '../model/entry';
import { NOTE_LENGTH } from '../model/event';
import { FALSE_ALARM_CAUSES, VERDICTS, type Incident, type Place } from '../model/incident';
import { cursor, listOf, pageSize, period } from './query';

export const TIMELINE_LIMIT = 1000;

/** `GET /incidents` answers an `IncidentPage`: those that began in the period, newest first. */
export const incidentQuery = z.object({
  ...period,
  verdict: listOf([...VERDICTS, 'unclassified']),
  limit: pageSize(50, 200),
  cursor,
});
export type IncidentQuery = z.infer<typeof incidentQuery>;

export interface IncidentPage {
  incidents: Incident[];
  next: string | null;
}

/** `GET /incidents/{id}` answers an `IncidentStory`, and so does `GET /events/{id}/incident`, or 404. */
export const timelineQuery = z.object({ limit: pageSize(TIMELINE_LIMIT, TIMELINE_LIMIT), cursor });
export type TimelineQuery = z.infer<typeof timelineQuery>;

/**
 * - detection: the first detection
 * - spread: the first alarm of a further point
 * - return: an alarm of a point whose alarms had all ended
 * - acknowledged: the first acknowledgement
 * - over: the end of the last active alarm, which is mostly a reset
 */
export type Milestone = 'detection' | 'spread' | 'return' | 'acknowledged' | 'over';

export interface TimelineEntry extends Entry {
  /** Since the incident began. */
  afterMs: number;
  milestone: Milestone | null;
}

export interface IncidentStory {
  incident: Incident;
  /** The points in the order in which it reached them; the first `TIMELINE_LIMIT`. */
  spread: (Place & { at: string; afterMs: number })[];
  /**
   * Oldest first: all about its alarms, its classifications, and what else happened on a panel while one of its alarms
   * was active there. `GET /history/board?entry=` gives the board after each.
   */
  timeline: TimelineEntry[];
  /** The `cursor` for the rest of a long timeline. */
  next: string | null;
}

const remark = z.string().trim().max(NOTE_LENGTH, `Use at most ${NOTE_LENGTH} characters`).nullish();

/** `PUT /incidents/{id}/classification`, for an operator, answers the `Classification`. A later one replaces it. */
export const newClassification = z.discriminatedUnion('verdict', [
  z.object({
    verdict: z.literal('false-alarm'),
    cause: z.enum(FALSE_ALARM_CAUSES, `Choose from ${FALSE_ALARM_CAUSES.join(', ')}`),
    remark,
  }),
  z.object({
    verdict: z.enum(VERDICTS).exclude(['false-alarm']),
    cause: z.null('Only a false alarm has a cause').optional(),
    remark,
  }),
]);
