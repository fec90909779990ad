import type { HistoryPage, HistoryQuery } from '@/lib/api/history';
import type { Entry } from '@/lib/model/entry';
import type { Database } from '../db/database';

/** Newest first, in the order of writing, which a step of the clock cannot disturb. */
export async function readHistory(database: Database, query: HistoryQuery): Promise<Omit<HistoryPage, 'latest'>> {
  const { panel, address, routine, limit, cursor } = query;
  const rows = await database.entry.findMany({
    where: { panel, address, routine: routine ? undefined : false, id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  const entries = rows
    .slice(0, limit)
    .map((row) => ({ ...row, id: String(row.id), at: row.at.toISOString() }) as Entry);
  return { entries, next: rows.length > limit ? (entries.at(-1)?.id ?? null) : null };
}
