import { z } from 'zod';
import { SERVICE_WORKS } from '../model/entry';
import { HISTORY_PAGE_LIMIT, SERVICE_LIMITS } from '../model/limits';
import type { Endpoints } from './endpoint';
import { archivedToAnswer, entryAnswer, nextAnswer, reportAnswer, storedAnswer } from './history-answers';
import { problem } from './problem';
import { cursor, identifier, pageSize, period } from './query';

export const logbookQuery = z.object({
  ...period,
  panel: identifier,
  limit: pageSize(500, HISTORY_PAGE_LIMIT),
  cursor,
});
export type LogbookQuery = z.infer<typeof logbookQuery>;

const logbookPage = z.object({
  /**
   * Oldest first: alarms, faults, disablements and tests with their commands; notes, classifications and service
   * entries; the station's starts and stops.
   */
  entries: z.array(entryAnswer),
  next: nextAnswer,
  head: z
    .object({ id: z.string(), at: z.iso.datetime(), hash: z.string() })
    .nullable()
    .describe('The newest entry of the whole history. watchroom verify --head takes it as ID:HASH.'),
  archivedTo: archivedToAnswer,
});
export type LogbookPage = z.infer<typeof logbookPage>;

const newServiceEntry = z.object({
  work: z.enum(SERVICE_WORKS),
  /** What was done and found. */
  text: z.string().trim().min(1, problem('form.empty-note')).max(SERVICE_LIMITS.text),
  /** The engineer or the firm. */
  by: z.string().trim().max(SERVICE_LIMITS.by).nullish(),
  /** None means the whole site. */
  panel: z.string().min(1).max(100).nullish(),
  /** The day of the visit, if it is written up later. */
  day: z.iso.date(problem('history.bad-day')).nullish(),
});

const written = z.object({ at: z.iso.datetime().describe('The entry is filed under this time'), stored: storedAnswer });
export type Written = z.infer<typeof written>;

export const REPORT_ENDPOINTS = {
  'GET /reports': {
    access: 'viewer',
    summary: 'The figures of a period, which by default begins with the kept history and ends now',
    query: z.object(period),
    answer: reportAnswer,
    heavy: { code: 'too-many-reports' },
  },
  'GET /logbook': {
    access: 'viewer',
    summary: 'The log book, oldest first',
    query: logbookQuery,
    answer: logbookPage,
    heavy: true,
  },
  'POST /logbook': {
    access: 'operator',
    summary: 'Write in the log book',
    body: newServiceEntry,
    answer: written,
    status: 201,
  },
} satisfies Endpoints;
