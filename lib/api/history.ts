// Searching and exporting the history, and the board at a past moment. A viewer may do all of it.

import { z } from 'zod';
import { CATEGORIES } from '../model/category';
import { ENTRY_KINDS, type Entry } from '../model/entry';
import { LANGUAGES } from '../model/language';
import { HISTORY_PAGE_LIMIT, SEARCH_LIMITS } from '../model/limits';
import { cursor, entryId, identifier, listOf, moment, pageSize, parameter, period } from './query';

/** At one time, on the whole station. */
export const EXPORT_LIMIT = 2;

/** An entry must meet every part that is given. */
export const historyFilter = z.object({
  ...period,
  panel: identifier,
  address: identifier,
  category: listOf(CATEGORIES),
  kind: listOf(ENTRY_KINDS),
  /** A whole name, as `GET /history/users` lists it. */
  user: identifier,
  /** An event's id. */
  event: identifier,
  /**
   * Free text. Each word must begin a word of the entry's name, text, user, address or panel, or of its state, category,
   * hazard, kind or action in any of the four languages. Case and accents do not count.
   */
  q: parameter(z.string().max(SEARCH_LIMITS.characters).optional()),
  /** False leaves out polling frames and repeats. */
  routine: parameter(z.stringbool().default(true)),
});
export type HistoryFilter = z.infer<typeof historyFilter>;

/** `GET /history` answers a `HistoryPage`. */
export const historyQuery = historyFilter.extend({
  /** Only entries with a higher id. To poll for new entries, pass `latest` from the answer before. */
  after: entryId,
  order: parameter(z.enum(['newest', 'oldest']).default('newest')),
  limit: pageSize(100, HISTORY_PAGE_LIMIT),
  cursor,
});
export type HistoryQuery = z.infer<typeof historyQuery>;

export interface HistoryPage {
  entries: Entry[];
  /** The `cursor` for the following page, with the same filter. Null on the last. */
  next: string | null;
  /** The id of the newest entry in the whole history, matching or not, when the page was read. */
  latest: string;
  /** If the period reaches back into the archives: the time of the last entry that has gone there. */
  archivedTo: string | null;
}

/** `GET /history/users`: the people and tokens that occur in the history, sorted. */
export interface HistoryUsers {
  users: string[];
}

/** `GET /history/board` answers a `Board`. A local time that comes twice means the first. */
export const boardQuery = z
  .object({
    at: moment,
    /** Just after this entry. */
    entry: entryId,
  })
  .refine(({ at, entry }) => (at === undefined) !== (entry === undefined), {
    path: ['at'],
    message: 'Give either at or entry',
  });
export type BoardQuery = z.infer<typeof boardQuery>;

/** `GET /history/export` downloads all that the filter shows, newest first. Beyond `EXPORT_LIMIT` it answers 429. */
export const exportQuery = historyFilter.extend({
  format: parameter(z.enum(['csv', 'xlsx']).default('csv')),
  /** By default the user's own, or else the browser's. */
  language: parameter(z.enum(LANGUAGES).optional()),
  /** For CSV. By default what Excel expects in that language: a comma in English, else a semicolon. */
  separator: parameter(z.enum(['comma', 'semicolon']).optional()),
  /** Made up by the caller, anew for each export, to ask for its progress. */
  ticket: parameter(
    z
      .string()
      .regex(/^[\w-]{1,64}$/, 'Use up to 64 letters, digits and hyphens')
      .optional(),
  ),
});
export type ExportQuery = z.infer<typeof exportQuery>;

/**
 * `GET /history/exports/{ticket}`, for the caller's own exports. It is 404 until the download's request has arrived.
 * An export that was refused shows as `failed`, since a page cannot see the answer to a download.
 */
export interface ExportProgress {
  state: 'running' | 'done' | 'cancelled' | 'failed';
  /** Entries so far. */
  rows: number;
  /** How much of the period has been gone through, from 0 to 1. */
  fraction: number;
  /** Why it failed, in English. */
  problem: string | null;
}
