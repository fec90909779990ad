// A Modbus panel only answers, and a replayed driver need not ask in the captured order. So the capture is turned back
// into each register's timeline, and the driver is answered from that.

import { ModbusReader } from '../../../transports/modbus-reader';
import type { RegisterAnswer } from '../../../transports/registers';
import type { Traffic } from '../../../transports/traffic';
import type { RegisterSource } from '../../protocol';

const NO_SUCH_REGISTER = 2;
/** A round that begins within this share of `pollMs` after the last is the driver's second look in the same cycle. */
const SAME_CYCLE = 0.8;

interface Timeline {
  /** Oldest first. The first also holds for the time before it. */
  steps: { at: number; value: number }[];
  played: number;
}

export class RegisterReplay implements RegisterSource {
  private readonly timelines = new Map<number, Timeline>();
  /** By request: its exception, or 0 for an answer. A panel refuses a block, not each register in it. */
  private readonly refusals = new Map<string, Timeline>();

  /** The moment that each captured round of reads shows. A second look shares that of its cycle, unless it came late. */
  private readonly moments: number[] = [];
  /** The request with which the driver begins each round, when the current one began, and its index in `moments`. */
  private round: { start: string; askedAt: number; at: number; index: number } | undefined;

  constructor(
    private readonly traffic: Traffic[],
    private readonly pollMs: number,
  ) {}

  /**
   * All of a round shows one moment, or a summary could run ahead of the component that explains it. Undefined if the
   * capture ends before the second look that the driver wants: the old summary would invent an alarm.
   */
  read(first: number, count: number, now: number): RegisterAnswer | undefined {
    const request = `${first} ${count}`;
    if (!this.round) this.load(request);
    if (!this.round || this.round.start === request)
      this.round = { start: request, askedAt: now, ...this.nextRound(now) };
    const { at, index } = this.round;
    if (index >= this.moments.length) return undefined;
    const exception = next(this.refusals.get(request), at);
    if (exception) return { exception };
    const values = Array.from({ length: count }, (_, n) => next(this.timelines.get(first + n), at));
    return values.every((value) => value !== undefined) ? { values } : { exception: NO_SUCH_REGISTER };
  }

  private nextRound(now: number): { at: number; index: number } {
    const { round, moments } = this;
    if (round && now - round.askedAt < SAME_CYCLE * this.pollMs) {
      const index = round.index + 1;
      return { at: Math.max(round.at, moments[index] ?? 0), index };
    }
    const latest = moments.findLast((moment) => moment <= now);
    return { at: Math.max(now, round?.at ?? 0), index: latest === undefined ? -1 : moments.indexOf(latest) };
  }

  private load(roundStart: string): void {
    const reader = new ModbusReader();
    let [at, askedAt] = [0, 0];
    for (const each of this.traffic) {
      if (each.type === 'out') askedAt = each.at;
      if (each.type === 'out') reader.sent(each.bytes);
      else if (each.type !== 'in') reader.flush();
      for (const { request, answer } of each.type === 'in' ? reader.received(each.bytes) : []) {
        if (!request?.isRead || !answer) continue;
        const key = `${request.first} ${request.count}`;
        if (key === roundStart && askedAt - at >= SAME_CYCLE * this.pollMs) at = askedAt;
        if (key === roundStart) this.moments.push(at);
        note(this.refusals, key, at, 'exception' in answer ? answer.exception : 0);
        if ('values' in answer) answer.values.forEach((value, n) => note(this.timelines, request.first + n, at, value));
      }
    }
  }
}

function note<Key>(timelines: Map<Key, Timeline>, key: Key, at: number, value: number): void {
  const timeline = timelines.get(key) ?? { steps: [], played: 0 };
  timelines.set(key, timeline);
  if (timeline.steps.at(-1)?.value !== value) timeline.steps.push({ at, value });
}

/** One step at most for each read, so that a value which stood for a single cycle is not passed over. */
function next(timeline: Timeline | undefined, now: number): number | undefined {
  if (timeline && (timeline.steps[timeline.played + 1]?.at ?? Infinity) <= now) timeline.played++;
  return timeline?.steps[timeline.played]?.value;
}
