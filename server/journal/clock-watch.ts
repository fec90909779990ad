import type { NewEntry } from '@/lib/model/entry';
import { text } from '@/lib/words/text';
import { iso } from './entry-row';
import { stationEntry } from './station-entry';

/** Well above the time between two looks. */
const GAP_MS = 120_000;

/** Notices time in which the station did not run: the machine slept, or its clock was set forward. */
export class ClockWatch {
  private seenAt = Date.now();

  /** Call it at least each minute, and before any entry is recorded. Gives the entry for a gap that ends at `now`. */
  look(now: number): NewEntry | undefined {
    const before = this.seenAt;
    this.seenAt = now;
    if (now - before <= GAP_MS) return undefined;
    return stationEntry('gap', text('history.gap'), { at: iso(now), details: { aliveAt: iso(before) } });
  }
}
