import { z } from 'zod';
import { LANGUAGES } from '../model/language';
import { LISTED_FIELDS } from '../model/point-list';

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
