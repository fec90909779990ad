// Open events that the history knows nothing of. They come of a database that was damaged, of entries that found no
// room while the disk failed, or of a crash of the first release in a flood.

import type { NewEntry } from '@/lib/model/entry';
import { text } from '@/lib/words/text';
import type { Sql } from '../storage/sql';
import { entriesOf, type OpenEvent } from '../station/api';
import { iso } from './entry-row';
import { stationEntry } from './station-entry';

export interface Unrecorded {
  events: string[];
  /** The time of the history's last entry, or 0. */
  lastAt: number;
}

export function findUnrecorded(sql: Sql): Unrecorded {
  const query = 'SELECT id FROM OpenEvent WHERE NOT EXISTS (SELECT 1 FROM Span WHERE event = OpenEvent.id)';
  const last = sql.value<string>('SELECT at FROM Entry ORDER BY id DESC LIMIT 1');
  return { events: sql.rows<{ id: string }>(query).map(({ id }) => id), lastAt: Date.parse(last ?? '') || 0 };
}

/** The entries that bring them into the history, and one that says so. */
export function entriesFor({ events, lastAt }: Unrecorded, open: OpenEvent[]): NewEntry[] {
  const ids = new Set(events);
  const missing = open.filter(({ id }) => ids.has(id)).sort((a, b) => a.raisedAt.localeCompare(b.raisedAt));
  if (missing.length === 0) return [];
  const entries = missing.flatMap((event) => {
    // An earlier time than the entry before would read as a step of the clock.
    const at = iso(Math.max(lastAt, Date.parse(event.raisedAt)));
    return entriesOf(event).map((entry) => ({ ...entry, at }));
  });
  return [...entries, stationEntry('entries-lost', text('history.entries-supplied', { count: missing.length }))];
}
