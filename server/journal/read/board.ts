// The board as it was.

import type { BoardQuery } from '@/lib/api/history';
import type { Board, PastPanel } from '@/lib/model/board';
import type { Entry } from '@/lib/model/entry';
import type { Note, StationEvent } from '@/lib/model/event';
import type { PanelStatus } from '@/lib/model/panel';
import { text } from '@/lib/words/text';
import type { Sql } from '../../storage/sql';
import { Refusal } from '../../refusal';
import { NOTES_CARRIED } from '../../station/api';
import { malformed } from '../../validation';
import { linkOf, runOf, runsWhere, type Run } from '../derive/runs';
import type { Span, SpanTraits } from '../derive/span';
import { spansOpenAt } from '../derive/spans';
import { iso } from '../entry-row';
import { keptIds, lastIdAt, timeOf } from './ids';
import { instantOf } from './site-time';

/** A console's clock may be this far ahead when it asks for now. */
const FUTURE_MS = 60_000;
/** Notes and a handler are looked for over this many of a chattering event's raises. */
const RAISES_FOLLOWED = 1000;

export function board(sql: Sql, query: BoardQuery, timeZone: string): Board {
  return sql.read(() => {
    const { id, at } = momentOf(sql, query, timeZone);
    const run = id === undefined ? undefined : runOf(sql, id);
    if (id === undefined || at === undefined || !run) {
      const firstStart = sql.value<number>('SELECT min(id) FROM Run');
      const keptFrom = firstStart ? iso(timeOf(sql, Math.max(firstStart, keptIds(sql).first))) : null;
      return { coverage: 'before-history', at: at === undefined ? null : iso(at), keptFrom };
    }
    const events = spansOpenAt(sql, id).map((span) => eventOf(sql, span, id));
    const picture = { at: iso(at), entry: String(id), events };
    const panels = panelsAt(sql, run, id);
    const isRunning = run.endedId === null || (id < run.endedId && (run.clean === 1 || at <= run.aliveAt));
    if (isRunning) return { coverage: 'running', ...picture, panels };

    const since = iso(run.aliveAt);
    const [next] = runsWhere(sql, 'WHERE id > ? ORDER BY id LIMIT 1', run.id);
    const unknown = panels.map((panel): PastPanel => ({ ...panel, status: 'unknown', since }));
    return { coverage: 'not-running', ...picture, panels: unknown, since, until: next ? iso(next.startedAt) : null };
  });
}

/** Those of the site file, which start offline, and any other that had reported by the entry `id`. */
export function panelsAt(sql: Sql, run: Run, id: number): (PastPanel & { status: PanelStatus })[] {
  const since = iso(run.startedAt);
  const panels = new Map<string, PastPanel & { status: PanelStatus }>(
    (run.details.panels ?? []).map((panel) => [panel.id, { ...panel, status: 'offline', since }]),
  );
  // Panel by panel, so that a link that has flapped for years costs no more than a quiet one.
  const nextPanel = (after: string): string | undefined =>
    sql.value<string>(
      'SELECT panel FROM PanelStatus WHERE run = ? AND panel > ? ORDER BY panel LIMIT 1',
      run.id,
      after,
    );
  for (let panel = nextPanel(''); panel !== undefined; panel = nextPanel(panel)) {
    const last = sql.row<{ at: number; status: PanelStatus; name: string }>(
      'SELECT at, status, name FROM PanelStatus WHERE run = ? AND panel = ? AND id <= ? ORDER BY id DESC LIMIT 1',
      ...[run.id, panel, id],
    );
    const link = linkOf(run, panel);
    if (last) panels.set(panel, { id: panel, name: last.name, link, status: last.status, since: iso(last.at) });
  }
  return [...panels.values()];
}

export function traitsOf({ traits }: Pick<Span, 'traits'>): SpanTraits {
  return JSON.parse(traits ?? '{}') as SpanTraits;
}

function momentOf(sql: Sql, { at: typed, entry = 0 }: BoardQuery, timeZone: string): { id?: number; at?: number } {
  if (typed !== undefined) {
    const at = instantOf('at', typed, timeZone);
    if (at > Date.now() + FUTURE_MS) throw malformed('at', text('history.time-to-come'));
    // Lists show whole seconds, and the board of an entry's time must have that entry.
    return { id: lastIdAt(sql, typed.includes('.') ? at : at + 999), at };
  }
  const { first, last } = keptIds(sql);
  if (entry > last) throw new Refusal(404, 'no-such-entry', text('history.no-such-entry'));
  return entry < first ? {} : { id: entry, at: timeOf(sql, entry) };
}

function eventOf(sql: Sql, span: Span, id: number): StationEvent {
  const { panel, address, name, state, category, detail } = span;
  const { label = address, ancestors = [], hazard = null, acknowledgeGroup = null, resetGroup = null } = traitsOf(span);
  const hasCome = (entry: number | null): boolean => entry !== null && entry <= id;
  return {
    id: span.event,
    ...{ panel, address, name, label, ancestors, hazard, state, category, detail, acknowledgeGroup, resetGroup },
    location: traitsOf(span).location ?? null,
    collective: span.collective === 1,
    active: !hasCome(span.endedId),
    acknowledged: hasCome(span.acknowledgedId),
    ...{ unanswered: false, lastKnown: false, dismissible: false, detailCode: traitsOf(span).detailCode ?? null },
    raisedAt: iso(span.raisedAt),
    order: span.firstId ?? span.id,
    ...handlingOf(sql, span, id),
  };
}

function handlingOf(sql: Sql, span: Span, id: number): Pick<StationEvent, 'handler' | 'takenAt' | 'notes'> {
  const entries = sql.rows<Pick<Entry, 'at' | 'kind' | 'user' | 'text'> & { id: number }>(
    `WITH RECURSIVE earlier (event, follows, first, last) AS (
      SELECT event, follows, id, ? FROM Span WHERE id = ?
      UNION ALL SELECT Span.event, Span.follows, id, first FROM earlier JOIN Span ON id = earlier.follows LIMIT ${RAISES_FOLLOWED}
    ) SELECT id, at, kind, user, text FROM earlier CROSS JOIN Entry USING (event) WHERE id BETWEEN first AND last
      AND user IS NOT NULL AND kind IN ('acknowledged', 'taken', 'released', 'note') ORDER BY id`,
    ...[id, span.id],
  );
  let handler: string | null = null;
  let takenAt: string | null = null;
  const notes: Note[] = [];
  for (const { id: entry, at, kind, user, text } of entries) {
    if (kind === 'note') notes.push({ at: iso(at), user: user ?? '', text: text ?? '' });
    else if (kind === 'acknowledged') handler ??= user;
    else [handler, takenAt] = kind === 'taken' ? [user, entry > span.id ? iso(at) : null] : [null, null];
  }
  return { handler, takenAt, notes: notes.slice(-NOTES_CARRIED) };
}
