// Keeps the tables that make the history quick to ask. They hold nothing that the entries do not say, but for a run's
// last sign of life.

import type { Sql } from '../../storage/sql';
import { entryOf, type EntryRow } from '../entry-row';
import { followIncidents } from './incidents';
import type { IndexedEntry, Previous } from './indexed-entry';
import { followRuns } from './runs';
import { followSpans } from './spans';
import { indexTerms } from './terms';

export function derive(sql: Sql, rows: EntryRow[], previousRow: EntryRow | undefined): void {
  const entries = rows.map(indexedEntryOf);
  indexTerms(sql, entries);
  followRuns(sql, entries);
  let previous = previousRow && previousOf(previousRow);
  for (const entry of entries) {
    if (previous && entry.at < previous.at) {
      sql.run('INSERT INTO ClockStep VALUES (?, ?, ?)', entry.id, previous.at, entry.at);
    }
    if (!entry.routine) followIncidents(sql, entry, followSpans(sql, entry, previous));
    previous = entry;
  }
  sql.run('UPDATE Sealed SET lastId = ?', previous?.id ?? 0);
}

/** One damaged row must not block every later write. */
function previousOf(row: EntryRow): Previous {
  try {
    return indexedEntryOf(row);
  } catch {
    return { ...row, at: Date.parse(row.at), details: null };
  }
}

function indexedEntryOf(row: EntryRow): IndexedEntry {
  const entry = { ...entryOf(row), id: row.id, at: Date.parse(row.at) };
  // Starts and stops from before there were topics are known by their words.
  const oldTopic =
    row.kind === 'station' && !entry.details?.textCode && /^Watchroom (started|stopped)$/.exec(row.text ?? '')?.[1];
  return oldTopic ? { ...entry, state: oldTopic } : entry;
}
