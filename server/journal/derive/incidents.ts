// Which incident an alarm belongs to, and which entries tell its story. docs/history.md has the rule in words.

import { INCIDENT_GAP_MINUTES } from '@/lib/model/incident';
import type { Sql } from '../../storage/sql';
import { iso } from '../entry-row';
import type { IndexedEntry } from './indexed-entry';
import type { Followed } from './span';

/** An alarm that nobody resets must not gather all that follows for ever. */
const STANDING_MS = 24 * 3_600_000;

/** For an alarm or a pre-alarm that is being raised. Its own id, if it begins an incident. */
export function incidentFor(sql: Sql, alarm: IndexedEntry): number {
  const near = incidentNear(sql, alarm);
  return near === undefined || isNewsTo(sql, near, alarm) ? alarm.id : near;
}

/** A verdict of "no fire" was about the points that had reported by then. It must not be passed on to another. */
function isNewsTo(sql: Sql, incident: number, { panel, address, details }: IndexedEntry): boolean {
  if (details?.traits?.collective) return false;
  const query = `SELECT 1 FROM Incident WHERE id = ?1 AND verdict NOT IN ('unclassified', 'fire')
    AND NOT EXISTS (SELECT 1 FROM Span WHERE incident = ?1 AND panel = ?2 AND address = ?3)`;
  return sql.value(query, incident, panel, address) !== undefined;
}

function incidentNear(sql: Sql, alarm: IndexedEntry): number | undefined {
  return (
    standingOn(sql, alarm) ??
    sql.value<number>(
      `SELECT id FROM (SELECT * FROM Incident ORDER BY lastId DESC LIMIT 1) AS latest WHERE abs(? - lastAt) < ?
        AND (verdict IN ('unclassified', 'fire')
          OR EXISTS (SELECT 1 FROM Span WHERE incident = latest.id AND endedId IS NULL))`,
      alarm.at,
      INCIDENT_GAP_MINUTES * 60_000,
    )
  );
}

export function followIncidents(sql: Sql, entry: IndexedEntry, span: Followed | undefined): void {
  const { id, at, kind, details } = entry;
  const incident = kind === 'classified' ? Number(details?.incident) : (span?.incident ?? standingOn(sql, entry));
  if (!incident) return;
  sql.run('INSERT INTO IncidentEntry VALUES (?, ?)', incident, id);
  if (kind === 'classified') {
    const { state: verdict, text: remark, user } = entry;
    const classification = JSON.stringify({ verdict, cause: details?.cause ?? null, remark, user, at: iso(at) });
    sql.run('UPDATE Incident SET verdict = ?, classification = ? WHERE id = ?', verdict, classification, incident);
  } else if (span?.incident && (kind === 'raised' || kind === 'ended')) {
    sql.run(
      'INSERT INTO Incident (id, lastId, lastAt) VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET lastId = ?2, lastAt = ?3',
      ...[incident, id, at],
    );
  }
}

/** The incident of the latest alarm that is active on the entry's panel. */
function standingOn(sql: Sql, { panel, at }: IndexedEntry): number | undefined {
  return sql.value<number>(
    `SELECT id FROM Incident WHERE abs(? - lastAt) < ? AND id = (SELECT incident FROM Span INDEXED BY Span_activeAlarm
      WHERE panel = ? AND incident IS NOT NULL AND endedId IS NULL ORDER BY id DESC LIMIT 1)`,
    ...[at, STANDING_MS, panel],
  );
}
