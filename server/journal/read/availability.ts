// How much of a period the station was running, and each link and panel online.

import type { PanelStatus } from '@/lib/model/panel';
import type { Availability } from '@/lib/model/report';
import type { Sql } from '../../storage/sql';
import { runsWhere, type Run } from '../derive/runs';
import { panelsAt } from './board';
import { merged, overlap, type Interval } from './site-time';

export function runningTimes(sql: Sql, period: Interval): Interval[] {
  return merged(runsIn(sql, period).map(({ time }) => time));
}

export function availabilityOf(sql: Sql, period: Interval): Availability[] {
  const length = period.to - period.from;
  const all = new Map<string, Availability>();
  /** After the clock was set back, the same hour comes twice. It counts once, as it was the first time. */
  const countedTo = new Map<string, number>();
  for (const { run, time } of runsIn(sql, period)) {
    for (const { id, name, link } of panelsAt(sql, run, Number.MAX_SAFE_INTEGER)) {
      const blank = { onlineMs: 0, syncingMs: 0, offlineMs: 0, unknownMs: length, outages: 0, share: 0 };
      const figures = { ...(all.get(id) ?? blank), id, name, link };
      all.set(id, figures);
      const changes = sql.rows<{ at: number; status: PanelStatus }>(
        'SELECT at, status FROM PanelStatus WHERE run = ? AND panel = ? ORDER BY id',
        run.id,
        id,
      );
      const isListed = run.details.panels?.some((panel) => panel.id === id);
      const course = isListed ? [{ at: time.from, status: 'offline' as const }, ...changes] : changes;
      course.forEach(({ at, status }, n) => {
        const from = Math.max(at, countedTo.get(id) ?? at);
        const to = Math.min(course[n + 1]?.at ?? time.to, time.to);
        const ms = overlap({ from, to }, period);
        if (ms > 0) countedTo.set(id, to);
        figures[`${status}Ms`] += ms;
        figures.unknownMs -= ms;
        if (n > 0 && status === 'offline' && at >= period.from && at < period.to) figures.outages++;
      });
      figures.share = length > 0 ? figures.onlineMs / length : 0;
    }
  }
  const panels = [...all.values()];
  return [...new Set(panels.map(({ link }) => link))].flatMap((link) =>
    panels.filter((panel) => panel.link === link).sort((a, b) => Number(b.id === link) - Number(a.id === link)),
  );
}

/** A run that has no end is the one that is answering. */
function runsIn(sql: Sql, period: Interval): { run: Run; time: Interval }[] {
  return runsWhere(
    sql,
    'WHERE startedAt < ? AND (endedId IS NULL OR aliveAt > ?) ORDER BY id',
    period.to,
    period.from,
  ).map((run) => ({ run, time: { from: run.startedAt, to: run.endedId === null ? period.to : run.aliveAt } }));
}
