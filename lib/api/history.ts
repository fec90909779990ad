// Searching and exporting the history, and the board at a past moment. A viewer may do all of it.

import { z } from 'zod';
import { CATEGORIES } from '../model/category';
import { ENTRY_KINDS } from '../model/entry';
import { LANGUAGES } from '../model/language';
import { HISTORY_PAGE_LIMIT, SEARCH_LIMITS } from '../model/limits';
import { FILE_TYPES, textAnswer, type Endpoints } from './endpoint';
import { archivedToAnswer, boardAnswer, entryAnswer, nextAnswer } from './history-answers';
import { problem } from './problem';
import { cursor, entryId, identifier, listOf, moment, pageSize, parameter, period } from './query';

/** At one time, on the whole station. A further export gets 429. */
export const EXPORT_LIMIT = 2;

/** An entry must meet every part that is given. */
export const historyFilter = z.object({
  ...period,
  panel: identifier,
  address: identifier,
  category: listOf(CATEGORIES),
  kind: listOf(ENTRY_KINDS),
  user: identifier.describe('A whole name, as GET /history/users lists it'),
  event: identifier.describe("An event's id"),
  /**
   * Free text. Each word must begin a word of the entry's name, text, user, address or panel, or of its state, category,
   * hazard, kind or action in any of the four languages. Case and accents do not count.
   */
  q: parameter(z.string().max(SEARCH_LIMITS.characters).optional()),
  routine: parameter(z.stringbool().default(true)).describe('False leaves out polling frames and repeats'),
});
export type HistoryFilter = z.infer<typeof historyFilter>;

export const historyQuery = historyFilter.extend({
  /** Only entries with a higher id. To poll for new entries, pass `latest` from the answer before. */
  after: entryId,
  order: parameter(z.enum(['newest', 'oldest']).default('newest')),
  limit: pageSize(100, HISTORY_PAGE_LIMIT),
  cursor,
});
export type HistoryQuery = z.infer<typeof historyQuery>;

const historyPage = z.object({
  entries: z.array(entryAnswer),
  next: nextAnswer,
  latest: z.string().describe('The id of the newest entry in the whole history, matching or not'),
  archivedTo: archivedToAnswer,
});
export type HistoryPage = z.infer<typeof historyPage>;

/** A local time that comes twice means the first. */
export const boardQuery = z
  .object({
    at: moment,
    /** Just after this entry. */
    entry: entryId,
  })
  .refine(({ at, entry }) => (at === undefined) !== (entry === undefined), {
    path: ['at'],
    message: problem('history.at-or-entry'),
  });
export type BoardQuery = z.infer<typeof boardQuery>;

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
      .regex(/^[\w-]{1,64}$/, problem('history.bad-ticket'))
      .optional(),
  ),
});
export type ExportQuery = z.infer<typeof exportQuery>;

const exportProgress = z.object({
  state: z
    .enum(['running', 'done', 'cancelled', 'failed'])
    .describe('One that was refused is failed, since a page cannot see the answer to a download'),
  rows: z.number().describe('Entries so far'),
  fraction: z.number().describe('How much of the period has been gone through, from 0 to 1'),
  problem: z.string().nullable(),
  problemCode: textAnswer.nullable(),
});
export type ExportProgress = z.infer<typeof exportProgress>;

export const HISTORY_ENDPOINTS = {
  'GET /history': {
    access: 'viewer',
    summary: 'Search the history',
    query: historyQuery,
    answer: historyPage,
    heavy: true,
  },
  'GET /history/users': {
    access: 'viewer',
    summary: 'The names that occur in the history',
    answer: z.object({ users: z.array(z.string()) }),
  },
  'GET /history/board': {
    access: 'viewer',
    summary: 'The open events at a past moment',
    query: boardQuery,
    answer: boardAnswer,
    heavy: true,
  },
} satisfies Endpoints;

export const EXPORT_ENDPOINTS = {
  'GET /history/export': {
    access: 'viewer',
    summary: 'Download the entries of a filter as CSV or XLSX, newest first',
    query: exportQuery,
    answer: { file: Object.values(FILE_TYPES) },
  },
  'GET /history/exports/:ticket': {
    access: 'viewer',
    summary: "The progress of the caller's export, once its request has arrived",
    answer: exportProgress,
  },
} satisfies Endpoints;
