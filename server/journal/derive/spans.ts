// A span is an event from one raise until it closes or is raised again. Boards, incidents and reports are made of them.

import { demandsAttention, isAlarm } from '@/lib/model/category';
import type { Sql } from '../../storage/sql';
import { REPLACED, REPLACED_CODE } from '../../station/api';
import type { IndexedEntry, Previous } from './indexed-entry';
import { incidentFor } from './incidents';
import type { Followed, Span, SpanTraits } from './span';

/**
 * A closed span's `reach` is the least of these that covers its length in entries. A span that was open at some entry
 * therefore began at most `reach` before it, which makes finding all of them a few short looks into an index.
 */
const REACHES = Array.from({ length: 16 }, (_, n) => 4 ** (n + 1));

/** The spans that were open just after the entry `id`, oldest first. */
export function spansOpenAt(sql: Sql, id: number): Span[] {
  const closedSince = `SELECT Span.id FROM json_each(?2) AS r CROSS JOIN Span INDEXED BY Span_reach
    WHERE reach = r.value AND Span.id BETWEEN ?1 - r.value AND ?1 AND closedId > ?1`;
  const stillOpen = 'SELECT id FROM Span INDEXED BY Span_reach WHERE reach IS NULL AND id <= ?1';
  const query = `SELECT * FROM Span WHERE id IN (${closedSince} UNION ALL ${stillOpen}) ORDER BY id`;
  return sql.rows<Span>(query, id, JSON.stringify(REACHES));
}

/** Returns the span that the entry is about, if any. */
export function followSpans(sql: Sql, entry: IndexedEntry, previous: Previous | undefined): Followed | undefined {
  if (entry.kind === 'station' && entry.state === 'started' && entry.details) closeStrays(sql, entry);
  if (entry.event === null) return undefined;
  const span = latestSpan(sql, entry.event);
  if (entry.kind === 'raised') return raise(sql, entry, span, replacedBy(sql, entry, previous));
  if (span && entry.kind === 'acknowledged') acknowledge(sql, entry, span);
  if (span && entry.kind === 'ended') end(sql, entry, span);
  return span;
}

function latestSpan(sql: Sql, event: string | null): Followed | undefined {
  const columns = 'id, openedAt, continues, firstId, incident, acknowledgedId, endedId, closedId';
  return sql.row<Followed>(`SELECT ${columns} FROM Span WHERE event = ? ORDER BY id DESC LIMIT 1`, event);
}

function replacedBy(sql: Sql, entry: IndexedEntry, previous: Previous | undefined): Followed | undefined {
  const isAlike = (['panel', 'address', 'category'] as const).every((field) => previous?.[field] === entry[field]);
  return isAlike && previous?.kind === 'ended' && wasReplaced(previous) ? latestSpan(sql, previous.event) : undefined;
}

/** Of an `ended` entry. One of format 1 has only its English to say so. */
function wasReplaced({ text, details }: Previous): boolean {
  return details?.textCode ? details.textCode.code === REPLACED_CODE : text === REPLACED;
}

function raise(sql: Sql, entry: IndexedEntry, before?: Followed, replaced?: Followed): Followed {
  const { id, at, event, panel, address, name, state, text } = entry;
  const category = entry.category ?? 'status';
  const traits: SpanTraits = { ...entry.details?.traits, detailCode: entry.details?.textCode };
  // Entries of the first release do not name the same alarm.
  const follows = entry.details?.follows;
  const sameAlarm = follows === undefined ? replaced : latestSpan(sql, follows);
  const continued = replaced ?? (sameAlarm?.endedId === null && follows !== event ? sameAlarm : undefined);
  const span = {
    id,
    openedAt: (before ?? replaced)?.openedAt ?? at,
    continues: continued ? (continued.continues ?? continued.id) : null,
    firstId: sameAlarm && isAlarm(category) ? (sameAlarm.firstId ?? sameAlarm.id) : null,
    incident: isAlarm(category) ? (continued?.incident ?? incidentFor(sql, entry)) : null,
    acknowledgedId: traits.acknowledged ? id : null,
    endedId: null,
    closedId: null,
  };
  if (before?.closedId === null) close(sql, before.id, entry);
  sql.run(
    `INSERT INTO Span (id, openedAt, follows, continues, firstId, incident, acknowledgedId, event, panel, address, name,
      state, category, collective, raisedAt, detail, traits) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    ...[id, span.openedAt, (before ?? replaced)?.id ?? null, span.continues, span.firstId, span.incident],
    span.acknowledgedId,
    ...[event, panel ?? '', address ?? '', name ?? '', state ?? '', category, traits.collective ? 1 : 0, at, text],
    JSON.stringify(traits),
  );
  return span;
}

function acknowledge(sql: Sql, entry: IndexedEntry, span: Followed): void {
  sql.run('UPDATE Span SET acknowledgedId = ?, acknowledgedAt = ? WHERE id = ?', entry.id, entry.at, span.id);
  if (span.continues !== null) {
    sql.run('UPDATE Span SET acknowledgedAt = coalesce(acknowledgedAt, ?) WHERE id = ?', entry.at, span.continues);
  }
  if (span.endedId !== null) close(sql, span.id, entry);
}

function end(sql: Sql, entry: IndexedEntry, span: Followed): void {
  // An event that had ended has a second end if its panel is removed before anyone acknowledges it.
  sql.run('UPDATE Span SET endedId = ?, endedAt = ? WHERE id = ? AND endedId IS NULL', entry.id, entry.at, span.id);
  // Older entries do not say. If a replaced alarm did stay open, its acknowledgement moves the close.
  const waits = demandsAttention(entry.category ?? 'status') && span.acknowledgedId === null && !wasReplaced(entry);
  if (entry.details?.closes ?? !waits) close(sql, span.id, entry);
}

function close(sql: Sql, id: number, by: { id: number; at: number }): void {
  sql.run(
    `UPDATE Span SET closedId = ?1, closedAt = ?2, reach = ?3, endedId = coalesce(endedId, ?1),
      endedAt = coalesce(endedAt, ?2) WHERE id = ?4`,
    ...[by.id, by.at, REACHES.find((reach) => reach >= by.id - id) ?? null, id],
  );
}

/** An event whose last entries were lost with a failing disk must not stay on every later board. */
function closeStrays(sql: Sql, start: IndexedEntry): void {
  const strays = sql.rows<Pick<Span, 'id' | 'endedId' | 'endedAt'>>(
    'SELECT id, endedId, endedAt FROM Span WHERE reach IS NULL AND event NOT IN (SELECT id FROM OpenEvent)',
  );
  for (const { id, endedId, endedAt } of strays) close(sql, id, { id: endedId ?? start.id, at: endedAt ?? start.at });
}
