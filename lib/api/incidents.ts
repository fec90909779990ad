import { z } from 'zod';
import { NOTE_LENGTH } from '../model/event';
import { FALSE_ALARM_CAUSES, VERDICTS } from '../model/incident';
import type { Endpoints } from './endpoint';
import {
  classificationAnswer,
  entryAnswer,
  incidentAnswer,
  namedPoint,
  nextAnswer,
  storedAnswer,
} from './history-answers';
import { problem } from './problem';
import { cursor, listOf, pageSize, period } from './query';

export const TIMELINE_LIMIT = 1000;

export const incidentQuery = z.object({
  ...period,
  verdict: listOf([...VERDICTS, 'unclassified']),
  limit: pageSize(50, 200),
  cursor,
});
export type IncidentQuery = z.infer<typeof incidentQuery>;

const incidentPage = z.object({ incidents: z.array(incidentAnswer), next: nextAnswer });
export type IncidentPage = z.infer<typeof incidentPage>;

export const timelineQuery = z.object({ limit: pageSize(TIMELINE_LIMIT, TIMELINE_LIMIT), cursor });
export type TimelineQuery = z.infer<typeof timelineQuery>;

/**
 * - detection: the first detection
 * - spread: the first alarm of a further point
 * - return: an alarm of a point whose alarms had all ended
 * - acknowledged: the first acknowledgement
 * - over: the end of the last active alarm, which is mostly a reset
 */
const milestone = z.enum(['detection', 'spread', 'return', 'acknowledged', 'over']);
export type Milestone = z.infer<typeof milestone>;

const afterMs = z.number().describe('Since the incident began');
const timelineEntry = entryAnswer.extend({ afterMs, milestone: milestone.nullable() });
export type TimelineEntry = z.infer<typeof timelineEntry>;

const incidentStory = z.object({
  incident: incidentAnswer,
  spread: z
    .array(namedPoint.extend({ at: z.iso.datetime(), afterMs }))
    .describe(`The first ${TIMELINE_LIMIT} points, in the order in which it reached them`),
  /**
   * Oldest first: all about its alarms, its classifications, and what else happened on a panel while one of its alarms
   * was active there. `GET /history/board?entry=` gives the board after each.
   */
  timeline: z.array(timelineEntry),
  next: nextAnswer,
});
export type IncidentStory = z.infer<typeof incidentStory>;

const remark = z.string().trim().max(NOTE_LENGTH).nullish();

const newClassification = z.discriminatedUnion('verdict', [
  z.object({
    verdict: z.literal('false-alarm'),
    cause: z.enum(FALSE_ALARM_CAUSES),
    remark,
  }),
  z.object({
    verdict: z.enum(VERDICTS).exclude(['false-alarm']),
    cause: z.null(problem('history.cause-without-false-alarm')).optional(),
    remark,
  }),
]);
export type NewClassification = z.infer<typeof newClassification>;

const story = { access: 'viewer', query: timelineQuery, answer: incidentStory, heavy: true } as const;

export const INCIDENT_ENDPOINTS = {
  'GET /incidents': {
    access: 'viewer',
    summary: 'The incidents that began in a period, newest first',
    query: incidentQuery,
    answer: incidentPage,
    heavy: true,
  },
  'GET /incidents/:id': { ...story, summary: 'An incident and its timeline' },
  'GET /events/:id/incident': { ...story, summary: 'The incident of an alarm' },
  'PUT /incidents/:id/classification': {
    access: 'operator',
    summary: 'Say what an incident was. It replaces what was said before.',
    body: newClassification,
    answer: classificationAnswer.extend({ stored: storedAnswer }),
    remembered: 'stored',
  },
} satisfies Endpoints;
