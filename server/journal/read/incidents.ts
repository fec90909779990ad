import {
  TIMELINE_LIMIT,
  type IncidentPage,
  type IncidentQuery,
  type IncidentStory,
  type Milestone,
  type TimelineQuery,
} from '@/lib/api/incidents';
import type { Classification, Incident } from '@/lib/model/incident';
import { pointKey } from '@/lib/model/point';
import { text } from '@/lib/words/text';
import type { Sql } from '../../storage/sql';
import { Refusal } from '../../refusal';
import type { Span } from '../derive/span';
import { entriesWith, iso } from '../entry-row';
import { traitsOf } from './board';
import { idsIn, within } from './ids';
import { intervalOf } from './site-time';

/** One acknowledge is answered for a whole section, in any order, and only one of the answers names the person. */
const ONE_ANSWER_MS = 2000;
/** A detector that chatters for months is one incident. */
const SPANS_FOLLOWED = 20_000;

export function incidents(sql: Sql, query: IncidentQuery, timeZone: string): IncidentPage {
  const { limit, cursor = Infinity, verdict } = query;
  return sql.read(() => {
    const ids: number[] = [];
    for (const { first, last } of within(idsIn(sql, intervalOf(query, timeZone)), 0, cursor - 1).reverse()) {
      const rows = sql.rows<{ id: number }>(
        `SELECT id FROM Incident WHERE id BETWEEN ?1 AND ?2
          AND (?3 IS NULL OR verdict IN (SELECT value FROM json_each(?3))) ORDER BY id DESC LIMIT ?4`,
        ...[first, last, verdict ? JSON.stringify(verdict) : null, limit + 1 - ids.length],
      );
      ids.push(...rows.map(({ id }) => id));
    }
    const page = ids.slice(0, limit).map((id) => incident(sql, id));
    return { incidents: page, next: ids.length > limit ? String(ids[limit - 1]) : null };
  });
}

export function incident(sql: Sql, id: number): Incident {
  const firstSpan = (order: string, condition = 'true'): Span | undefined =>
    sql.row<Span>(`SELECT * FROM Span WHERE incident = ? AND ${condition} ORDER BY ${order} LIMIT 1`, id);
  const [start, first] = [firstSpan('id'), firstSpan('collective, id')];
  if (!start || !first) throw new Refusal(404, 'no-such-incident', text('history.no-such-incident'));
  const panels = sql.rows<{ panel: string; points: number }>(
    `SELECT panel, count(DISTINCT address) FILTER (WHERE NOT collective) AS points FROM Span WHERE incident = ?
      GROUP BY panel ORDER BY min(id)`,
    id,
  );
  const { endedAt } = firstSpan('endedId IS NOT NULL, endedId DESC') ?? start;
  const seen = firstSpan('acknowledgedId', 'acknowledgedId IS NOT NULL');
  const classification = sql.value<string>('SELECT classification FROM Incident WHERE id = ?', id);
  const { panel, address, name, event, state } = first;
  return {
    id: String(id),
    startedAt: iso(start.raisedAt),
    endedAt: endedAt === null ? null : iso(endedAt),
    category: firstSpan('id', "category = 'alarm'") ? 'alarm' : 'prealarm',
    first: { panel, address, name, event, state, hazard: traitsOf(first).hazard ?? null },
    points: panels.reduce((sum, { points }) => sum + points, 0) || 1,
    panels: panels.map((each) => each.panel),
    acknowledged: seen ? acknowledgementOf(sql, seen, start) : null,
    classification: classification ? (JSON.parse(classification) as Classification) : null,
  };
}

export function story(sql: Sql, id: number, { limit, cursor = 0 }: TimelineQuery): IncidentStory {
  return sql.read(() => {
    const summary = incident(sql, id);
    const since = (at: number): number => Math.max(0, at - Date.parse(summary.startedAt));
    const { milestones, reached } = courseOf(
      sql.rows<Span>('SELECT * FROM Span WHERE incident = ? ORDER BY id LIMIT ?', id, SPANS_FOLLOWED),
    );
    const ids = sql
      .rows<{ id: number }>(
        'SELECT id FROM IncidentEntry JOIN Entry ON id = entry WHERE incident = ? AND entry > ? ORDER BY entry LIMIT ?',
        ...[id, cursor, limit + 1],
      )
      .map((row) => row.id);
    return {
      incident: summary,
      spread: reached.slice(0, TIMELINE_LIMIT).map(({ panel, address, name, raisedAt }) => ({
        panel,
        address,
        name,
        at: iso(raisedAt),
        afterMs: since(raisedAt),
      })),
      timeline: entriesWith(sql, ids.slice(0, limit)).map((entry) => ({
        ...entry,
        afterMs: since(Date.parse(entry.at)),
        milestone: milestones.get(Number(entry.id)) ?? null,
      })),
      next: ids.length > limit ? String(ids[limit - 1]) : null,
    };
  });
}

/** An event that stayed open and came back much later is in two incidents. This is the later. */
export function storyOfEvent(sql: Sql, event: string, query: TimelineQuery): IncidentStory {
  const id = sql.value<number>('SELECT incident FROM Span WHERE event = ? ORDER BY id DESC LIMIT 1', event);
  if (!id) throw new Refusal(404, 'no-such-incident', text('history.event-without-incident'));
  return story(sql, id, query);
}

function acknowledgementOf(sql: Sql, seen: Span, start: Span): Incident['acknowledged'] {
  const at = seen.acknowledgedAt ?? seen.raisedAt;
  const user = sql.value<string>(
    `SELECT user FROM Span JOIN Entry ON Entry.id = acknowledgedId
      WHERE incident = ? AND abs(acknowledgedAt - ?) <= ? AND user IS NOT NULL ORDER BY acknowledgedId LIMIT 1`,
    ...[seen.incident, at, ONE_ANSWER_MS],
  );
  const onArrival = seen.acknowledgedId === seen.id;
  return { at: iso(at), user: user ?? null, afterMs: Math.max(0, at - start.raisedAt), onArrival };
}

/** `reached` has the first span of each point. */
function courseOf(spans: Span[]): { milestones: Map<number, Milestone>; reached: Span[] } {
  const milestones = new Map<number, Milestone>();
  const reached: Span[] = [];
  const activeUntil = new Map<string, number>();
  const own = spans.filter(({ collective }) => !collective);
  for (const span of own.length > 0 ? own : spans) {
    const point = pointKey(span);
    const until = activeUntil.get(point);
    if (until === undefined) milestones.set(span.id, reached.push(span) === 1 ? 'detection' : 'spread');
    else if (until < span.id && span.continues === null) milestones.set(span.id, 'return');
    activeUntil.set(point, Math.max(until ?? 0, span.endedId ?? Infinity));
  }
  const firstSeen = spans.reduce((least, span) => Math.min(least, span.acknowledgedId ?? Infinity), Infinity);
  if (!milestones.has(firstSeen)) milestones.set(firstSeen, 'acknowledged');
  const lastEnd = spans.reduce((most, span) => Math.max(most, span.endedId ?? Infinity), 0);
  if (spans.length < SPANS_FOLLOWED) milestones.set(lastEnd, 'over');
  return { milestones, reached };
}
