// The figures that time events: those that stayed open, and points that were switched off.

import type { NamedPoint } from '@/lib/model/incident';
import { pointKey } from '@/lib/model/point';
import { LONG_OPEN_MS, type Report } from '@/lib/model/report';
import { iso } from '../entry-row';
import { ranking, tallyOf, type Reported } from './ranking';
import { covered, merged, overlap, type Interval } from './site-time';

export class Durations {
  /** By the point and the time at which it opened, so that an event that came back or changed state is listed once. */
  private readonly longOpen = new Map<string, Reported & { openMs: number }>();
  private readonly off = new Map<string, NamedPoint & { intervals: Interval[] }>();

  constructor(private readonly period: Interval) {}

  /** Takes the spans that were open in the period, oldest first. */
  add(span: Reported): void {
    const open = { from: span.raisedAt, to: span.closedAt ?? Infinity };
    if (span.collective || overlap(open, this.period) === 0) return;
    const openMs = Math.min(open.to, this.period.to) - span.openedAt;
    if (openMs > LONG_OPEN_MS) {
      this.longOpen.set(`${pointKey(span)} ${span.category} ${span.openedAt}`, { ...span, openMs });
    }
    if (span.category === 'disabled')
      tallyOf(this.off, span, () => ({ intervals: [] as Interval[] })).intervals.push(open);
  }

  figures(): Pick<Report, 'longOpen' | 'switchedOff'> {
    const longest = ranking([...this.longOpen.values()], ({ openMs }) => openMs);
    const items = longest.items.map(({ panel, address, name, event, state, category, openedAt, closedAt, openMs }) => ({
      ...{ panel, address, name, event, state, category, openMs },
      raisedAt: iso(openedAt),
      closedAt: closedAt === null ? null : iso(closedAt),
    }));
    const off = [...this.off.values()].map(({ intervals, ...point }) => {
      const times = merged(intervals);
      return { ...point, times: times.length, offMs: covered(times, this.period) };
    });
    return {
      longOpen: { total: longest.total, items },
      switchedOff: { ...ranking(off, ({ offMs }) => offMs), totalMs: off.reduce((sum, { offMs }) => sum + offMs, 0) },
    };
  }
}
