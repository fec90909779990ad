// Gathers a period's figures in one pass over its spans. docs/history.md defines them.

import { setImmediate as breathe } from 'node:timers/promises';
import type { Period } from '@/lib/api/query';
import type { FalseAlarmCause, NamedPoint } from '@/lib/model/incident';
import type { Report } from '@/lib/model/report';
import { text } from '@/lib/words/text';
import type { Sql } from '../../storage/sql';
import { Refusal } from '../../refusal';
import { spansOpenAt } from '../derive/spans';
import { iso } from '../entry-row';
import { availabilityOf, runningTimes } from './availability';
import { Durations } from './durations';
import { earliestTime, idsIn, lastIdAt, type IdRange } from './ids';
import { Raises } from './raises';
import { ranking, REPORTED_COLUMNS, type Reported } from './ranking';
import { covered, daysOf, intervalOf, type Interval } from './site-time';

/** Boards and incidents share the thread, and get their turn after this many spans. */
const SPANS_AT_ONCE = 2000;
/** Keeps the reports that the queue of heavy reads lets run at once well within the thread's heap. */
const SPAN_LIMIT = 3_000_000;

export async function report(sql: Sql, asked: Period, timeZone: string): Promise<Report> {
  const now = Date.now();
  const wanted = intervalOf(asked, timeZone);
  const earliest = earliestTime(sql) ?? now;
  const to = Math.min(wanted.to, now + 1);
  const period = { from: Math.min(Math.max(wanted.from, earliest), to), to };
  const ranges = idsIn(sql, period);

  let spanCount = 0;
  const raises = new Raises([...daysOf(period, timeZone)]);
  const durations = new Durations(period);
  const lastBefore = lastIdAt(sql, period.from - 1) ?? (ranges[0]?.first ?? 1) - 1;
  for (const span of spansOpenAt(sql, lastBefore)) if (span.raisedAt < period.from) durations.add(span);
  for (const { first, last } of ranges) {
    const query = `SELECT ${REPORTED_COLUMNS.join()} FROM Span WHERE id BETWEEN ? AND ? ORDER BY id LIMIT ?`;
    for (let next = first; next <= last; await breathe()) {
      const spans = sql.rows<Reported>(query, next, last, SPANS_AT_ONCE);
      if ((spanCount += spans.length) > SPAN_LIMIT) {
        throw new Refusal(413, 'too-large', text('history.report-too-large', { n: SPAN_LIMIT }));
      }
      for (const span of spans) {
        raises.add(span);
        durations.add(span);
      }
      next = (spans.at(-1)?.id ?? last) + 1;
    }
  }

  const running = runningTimes(sql, period);
  const unknownIn = (part: Interval): number => part.to - part.from - covered(running, part);
  return {
    from: iso(period.from),
    to: iso(period.to),
    beginsBeforeHistory: Number.isFinite(wanted.from) && wanted.from < earliest,
    unknownMs: unknownIn(period),
    ...raises.figures(unknownIn),
    ...durations.figures(),
    ...verdictsIn(sql, ranges),
    availability: availabilityOf(sql, period),
  };
}

function verdictsIn(sql: Sql, ranges: IdRange[]): Pick<Report, 'incidents' | 'falseAlarms'> {
  const inPeriod = 'json_each(?) AS r CROSS JOIN Incident ON Incident.id BETWEEN r.value ->> 0 AND r.value ->> 1';
  const ids = JSON.stringify(ranges.map(({ first, last }) => [first, last]));
  const incidents = { fire: 0, 'false-alarm': 0, test: 0, drill: 0, unclassified: 0 };
  const verdicts = sql.rows<{ verdict: keyof typeof incidents; count: number }>(
    `SELECT verdict, count(*) AS count FROM ${inPeriod} GROUP BY verdict`,
    ids,
  );
  for (const { verdict, count } of verdicts) incidents[verdict] = count;
  const byCause = sql.rows<{ cause: FalseAlarmCause; count: number }>(
    `SELECT classification ->> 'cause' AS cause, count(*) AS count FROM ${inPeriod} WHERE verdict = 'false-alarm'
      GROUP BY cause ORDER BY count DESC, cause`,
    ids,
  );
  const detection = 'SELECT id FROM Span WHERE incident = Incident.id ORDER BY collective, id LIMIT 1';
  // Beside max(), SQLite takes the name from the latest row.
  const points = sql.rows<NamedPoint & { count: number }>(
    `SELECT panel, address, name, count FROM (SELECT panel, address, name, count(*) AS count, max(first.id)
      FROM ${inPeriod} CROSS JOIN Span AS first ON first.id = (${detection}) WHERE verdict = 'false-alarm'
      GROUP BY panel, address)`,
    ids,
  );
  return { incidents, falseAlarms: { byCause, byPoint: ranking(points, ({ count }) => count) } };
}
