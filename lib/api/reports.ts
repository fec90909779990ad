import { z } from 'zod';
import { SERVICE_WORKS, type ChainHead, type Entry } from '../model/entry';
import { HISTORY_PAGE_LIMIT, SERVICE_LIMITS } from '../model/limits';
import { cursor, identifier, pageSize, period } from './query';

/** `GET /reports` answers a `Report`. Without `from` it begins with the kept history, and without `to` it ends now. */
export const reportQuery = z.object(period);

/** `GET /logbook` answers a `LogbookPage`. */
export const logbookQuery = z.object({
  ...period,
  panel: identifier,
  limit: pageSize(500, HISTORY_PAGE_LIMIT),
  cursor,
});
export type LogbookQuery = z.infer<typeof logbookQuery>;

export interface LogbookPage {
  /**
   * Oldest first: alarms, faults, disablements and tests with their commands; notes, classifications and service
   * entries; the station's starts and stops.
   */
  entries: Entry[];
  next: string | null;
  /** The newest entry of the whole history. Print it as `ID:HASH`, which is what `watchroom verify --head` takes. */
  head: ChainHead | null;
  /** As in `HistoryPage`. */
  archivedTo: string | null;
}

/** `POST /logbook`, for an operator, answers 201 and `{ at, stored }`. The entry is filed under that time. */
export const newServiceEntry = z.object({
  work: z.enum(SERVICE_WORKS, `Choose from ${SERVICE_WORKS.join(', ')}`),
  /** What was done and found. */
  text: z
    .string()
    .trim()
    .min(1, 'Write something first')
    .max(SERVICE_LIMITS.text, `Use at most ${SERVICE_LIMITS.text} characters`),
  /** The engineer or the firm. */
  by: z.string().trim().max(SERVICE_LIMITS.by, `Use at most ${SERVICE_LIMITS.by} characters`).nullish(),
  /** None means the whole site. */
  panel: z.string().min(1).max(100).nullish(),
  /** The day of the visit, if it is written up later. */
  day: z.iso.date('Write a day as 2026-03-29').nullish(),
});

export interface Written {
  /** False while storage is failing: the entry waits in memory, and is lost if the station stops first. */
  stored: boolean;
}
