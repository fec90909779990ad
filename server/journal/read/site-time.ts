// Between the site's wall clock and instants, which are milliseconds since 1970.

import { Temporal } from 'temporal-polyfill';
import type { Period } from '@/lib/api/query';
import { text } from '@/lib/words/text';
import { malformed } from '../../validation';

/** `from` is included and `to` is not. Either may be infinite. */
export interface Interval {
  from: number;
  to: number;
}

export function intervalOf({ from, to }: Period, timeZone: string): Interval {
  const interval = {
    from: from === undefined ? -Infinity : instantOf('from', from, timeZone),
    to: to === undefined ? Infinity : instantOf('to', to, timeZone),
  };
  if (interval.from > interval.to) throw malformed('from', text('history.period-reversed'));
  return interval;
}

/** `typed` has the form of `moment` in lib/api/query.ts, which also says what happens at a change of the clocks. */
export function instantOf(key: 'from' | 'to' | 'at', typed: string, timeZone: string): number {
  try {
    if (/(Z|[+-]\d\d:\d\d)$/.test(typed)) return Temporal.Instant.from(typed).epochMilliseconds;
    const local = Temporal.PlainDateTime.from(typed);
    if (!typed.includes(':')) return startOf(local.toPlainDate().add({ days: key === 'to' ? 1 : 0 }), timeZone);
    const earlier = local.toZonedDateTime(timeZone, { disambiguation: 'earlier' });
    if (!earlier.toPlainDateTime().equals(local))
      return (earlier.getTimeZoneTransition('next') ?? earlier).epochMilliseconds;
    return (key === 'to' ? local.toZonedDateTime(timeZone, { disambiguation: 'later' }) : earlier).epochMilliseconds;
  } catch {
    throw malformed(key, text('history.no-such-time', { moment: typed }));
  }
}

/** The site's days that a finite interval touches, each cut to it. */
export function* daysOf({ from, to }: Interval, timeZone: string): Generator<Interval & { day: string }> {
  let day = zoned(from, timeZone).toPlainDate();
  for (let start = from; start < to;) {
    const next = day.add({ days: 1 });
    const end = Math.min(startOf(next, timeZone), to);
    yield { day: day.toString(), from: start, to: end };
    [day, start] = [next, end];
  }
}

/** Gives the site's offset from UTC at an instant. It asks the zone's rules only once for each day that it meets. */
export function offsetsIn(timeZone: string): (at: number) => { ms: number; text: string } {
  const DAY_MS = 86_400_000;
  const exactly = (at: number): { ms: number; text: string } => {
    const { offsetNanoseconds, offset } = zoned(at, timeZone);
    return { ms: offsetNanoseconds / 1e6, text: offset };
  };
  let known: { day: number; offset: ReturnType<typeof exactly> | undefined } | undefined;
  return (at) => {
    const day = Math.floor(at / DAY_MS);
    if (known?.day !== day) {
      const offset = exactly(day * DAY_MS);
      known = { day, offset: offset.ms === exactly((day + 1) * DAY_MS).ms ? offset : undefined };
    }
    return known.offset ?? exactly(at);
  };
}

export function overlap(a: Interval, b: Interval): number {
  return Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from));
}

/** The same time in the fewest intervals, oldest first. */
export function merged(intervals: Interval[]): Interval[] {
  const result: Interval[] = [];
  for (const { from, to } of intervals.filter((each) => each.to > each.from).sort((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}

/** How much of `within` the intervals cover. They must not overlap each other. */
export function covered(intervals: Interval[], within: Interval): number {
  return intervals.reduce((sum, each) => sum + overlap(each, within), 0);
}

function startOf(day: Temporal.PlainDate, timeZone: string): number {
  return day.toZonedDateTime(timeZone).epochMilliseconds;
}

function zoned(at: number, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(at).toZonedDateTimeISO(timeZone);
}
