import { z } from 'zod';
import type { Entry } from '../model/entry';

export const HISTORY_PAGE_LIMIT = 1000;

/** An empty parameter is the same as none. */
function parameter<T extends z.ZodType>(schema: T): z.ZodPreprocess<T> {
  return z.preprocess((value) => (value === '' ? undefined : value), schema);
}

export const historyQuery = z.object({
  panel: parameter(z.string().max(100).optional()),
  address: parameter(z.string().max(100).optional()),
  /** False leaves out polling frames and repeats. */
  routine: parameter(z.stringbool().default(true)),
  limit: parameter(z.coerce.number().int().min(1).max(HISTORY_PAGE_LIMIT).default(100)),
  cursor: parameter(z.coerce.number('Pass the value of next from the page before').int().positive().optional()),
});
export type HistoryQuery = z.infer<typeof historyQuery>;

export interface HistoryPage {
  entries: Entry[];
  next: string | null;
}
