// The figures that count alarms, pre-alarms and faults.

import { demandsAttention } from '@/lib/model/category';
import type { NamedPoint } from '@/lib/model/incident';
import {
  ACKNOWLEDGE_BARS_MS,
  CHATTER,
  FLOOD,
  type AcknowledgeTimes,
  type Counted,
  type Counts,
  type Report,
} from '@/lib/model/report';
import { iso } from '../entry-row';
import { ranking, tallyOf, type Reported } from './ranking';
import type { Interval } from './site-time';

const MOST_FREQUENT = 10;

interface Burst extends Interval {
  count: number;
}

type Figures = Pick<Report, 'totals' | 'days' | 'acknowledgeTimes' | 'frequent' | 'chattering' | 'floods'>;

export class Raises {
  private readonly times: Record<Counted, number[]> = { alarm: [], prealarm: [], fault: [] };
  private readonly waits: Record<Counted, number[]> = { alarm: [], prealarm: [], fault: [] };
  private readonly unacknowledged = noCounts();
  private readonly points = new Map<string, NamedPoint & Counts & { times: number[] }>();

  constructor(private readonly days: (Interval & { day: string })[]) {}

  /** A state that sums up others, or that carries one on, is no further alarm or fault. */
  add(span: Reported): void {
    if (!demandsAttention(span.category) || span.collective || span.continues !== null) return;
    const category = span.category as Counted;
    const point = tallyOf(this.points, span, () => ({ ...noCounts(), times: [] as number[] }));
    point[category]++;
    point.times.push(span.raisedAt);
    this.times[category].push(span.raisedAt);
    // Nobody knows how long one took that was acknowledged before the station heard of it.
    if (span.acknowledgedId === span.id) return;
    if (span.acknowledgedAt === null) this.unacknowledged[category]++;
    else this.waits[category].push(Math.max(0, span.acknowledgedAt - span.raisedAt));
  }

  figures(unknownIn: (part: Interval) => number): Figures {
    const times = byCategory((category) => sorted(this.times[category]));
    const points = [...this.points.values()];
    const floods = burstsIn(sorted(Object.values(this.times).flat()), FLOOD.moreThan + 1, FLOOD.withinMs);
    return {
      totals: byCategory((category) => times[category].length),
      days: this.days.map((day) => ({
        day: day.day,
        ...byCategory((category) => countBelow(times[category], day.to) - countBelow(times[category], day.from)),
        unknownMs: unknownIn(day),
      })),
      acknowledgeTimes: byCategory((category) => timesOf(sorted(this.waits[category]), this.unacknowledged[category])),
      frequent: ranking(points, (point) => point.times.length)
        .items.slice(0, MOST_FREQUENT)
        .map(({ times: own, ...point }) => ({ ...point, count: own.length })),
      chattering: ranking(points.flatMap(chatterOf), ({ count }) => count),
      floods: ranking(
        floods.map(({ from, to, count }) => ({ from: iso(from), to: iso(to), count })),
        ({ count }) => count,
      ),
    };
  }
}

function chatterOf({ panel, address, name, times }: NamedPoint & { times: number[] }): Report['chattering']['items'] {
  const bursts = burstsIn(sorted(times), CHATTER.raises, CHATTER.withinMs);
  const last = bursts.at(-1);
  const count = bursts.reduce((sum, burst) => sum + burst.count, 0);
  return last ? [{ panel, address, name, bursts: bursts.length, count, lastAt: iso(last.to) }] : [];
}

/** Wherever `least` of the times are within `ms`. Such windows that share a time are one burst. */
function burstsIn(times: Float64Array, least: number, ms: number): Burst[] {
  const bursts: Burst[] = [];
  let lastEnd = -1;
  times.forEach((to, end) => {
    const from = times[end - least + 1];
    if (from === undefined || to - from > ms) return;
    const burst = bursts.at(-1);
    if (burst && end - least < lastEnd) Object.assign(burst, { to, count: burst.count + end - lastEnd });
    else bursts.push({ from, to, count: least });
    lastEnd = end;
  });
  return bursts;
}

function timesOf(waits: Float64Array, unacknowledged: number): AcknowledgeTimes {
  const percentile = (share: number): number | null => waits[Math.ceil(waits.length * share) - 1] ?? null;
  const upTo = (ms: number | null | undefined): number =>
    ms === undefined ? 0 : countBelow(waits, (ms ?? Infinity) + 1);
  return {
    acknowledged: waits.length,
    unacknowledged,
    medianMs: percentile(0.5),
    p95Ms: percentile(0.95),
    longestMs: percentile(1),
    bars: [...ACKNOWLEDGE_BARS_MS, null].map((upToMs, n, ends) => ({
      upToMs,
      count: upTo(upToMs) - upTo(ends[n - 1]),
    })),
  };
}

function countBelow(ascending: Float64Array, limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] ?? limit) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function sorted(values: number[]): Float64Array {
  return Float64Array.from(values).sort();
}

function byCategory<T>(make: (category: Counted) => T): Record<Counted, T> {
  return { alarm: make('alarm'), prealarm: make('prealarm'), fault: make('fault') };
}

function noCounts(): Counts {
  return byCategory(() => 0);
}
