import { z } from 'zod';
import { LANGUAGES } from '../model/language';
import { LISTED_FIELDS, POINT_LIST_LIMITS } from '../model/point-list';
import { pointAnswer } from './answers';
import { FILE_TYPES, type Endpoints } from './endpoint';

const listing = z.object({ name: z.string(), location: z.string(), kind: z.string(), zone: z.string() });

/** A field that is left out stays, and an empty one is cleared. */
export const listingChange = listing.partial().strict();

export const pointListQuery = z.strictObject({
  format: z.enum(['csv', 'xlsx']).default('csv'),
  language: z.enum(LANGUAGES).optional(),
  separator: z.enum(['comma', 'semicolon']).optional(),
});
export type PointListQuery = z.infer<typeof pointListQuery>;

export const importAnswer = z.object({
  points: z.number().describe('How many the file has'),
  changed: z.number(),
  changes: z
    .array(z.object({ panel: z.string(), address: z.string(), before: listing, after: listing }))
    .describe('The first 1000'),
  columns: z.array(z.enum(LISTED_FIELDS)).describe('Those that the file has. The others stay as they are.'),
  ignored: z.array(z.string()).describe('Headings that are not known'),
});
export type ImportOutcome = z.infer<typeof importAnswer>;

const SPREADSHEETS = Object.values(FILE_TYPES);
const upload = { mb: POINT_LIST_LIMITS.mb, types: SPREADSHEETS };

export const POINT_LIST_ENDPOINTS = {
  'GET /point-list': {
    access: 'admin',
    summary: 'The point list, as a CSV or XLSX file',
    query: pointListQuery,
    answer: { file: SPREADSHEETS },
    heavy: true,
  },
  'POST /point-list/preview': {
    access: 'admin',
    summary: 'What an import of this file would change',
    remembered: 'never',
    upload,
    answer: importAnswer,
    heavy: true,
  },
  'POST /point-list': {
    access: 'admin',
    summary: 'Import a point list, whole or not at all',
    upload,
    answer: importAnswer,
    heavy: true,
  },
  'PATCH /panels/:panel/points/:address': {
    access: 'admin',
    summary: "Change a point's row of the point list",
    body: listingChange,
    answer: pointAnswer,
    heavy: true,
  },
} satisfies Endpoints;
