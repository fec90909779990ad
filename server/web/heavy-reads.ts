// The one queue of the reads whose work grows with the site or the history. It bounds their memory and their share of
// the processor, however many are asked for.

import { text } from '@/lib/words/text';
import { Refusal } from '../refusal';

/** Each route has turns of its own, so a page of the history never waits behind a long report. */
const RUNNING_PER_ROUTE = 2;
const WAITING_PER_ROUTE = 16;
const WAITING = 64;

interface Lane {
  running: number;
  waiting: (() => void)[];
}

export class HeavyReads {
  private readonly lanes = new Map<string, Lane>();

  /** A caller who `hasLeft` by their turn costs nothing. */
  async run<T>(route: string, code: string, hasLeft: () => boolean, work: () => Promise<T>): Promise<T> {
    const lane = this.lanes.get(route) ?? { running: 0, waiting: [] };
    this.lanes.set(route, lane);
    const busy = (): Refusal => new Refusal(429, code, text('web.busy'));
    if (lane.running < RUNNING_PER_ROUTE) {
      lane.running++;
    } else {
      const waiting = [...this.lanes.values()].reduce((sum, each) => sum + each.waiting.length, 0);
      if (lane.waiting.length >= WAITING_PER_ROUTE || waiting >= WAITING) throw busy();
      await new Promise<void>((turn) => lane.waiting.push(turn));
    }
    try {
      if (hasLeft()) throw busy();
      return await work();
    } finally {
      // The turn passes on directly, so that no newcomer slips in between.
      const next = lane.waiting.shift();
      if (next) next();
      else lane.running--;
    }
  }
}
