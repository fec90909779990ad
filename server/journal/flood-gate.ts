// Entries that a stranger or a broken client can cause at will. A flood of them must not fill the disk or bury an alarm.

import type { NewEntry } from '@/lib/model/entry';

const WINDOW_MS = 600_000;
const PER_SOURCE = 20;
const IN_ALL = 100;

/** Lets so many entries through in ten minutes, and then one that says how many more there were. */
export class FloodGate {
  private readonly passed = new Map<string, number>();
  private total = 0;
  private heldBack = 0;
  private window: NodeJS.Timeout | undefined;

  constructor(
    private readonly write: (entry: NewEntry) => void,
    private readonly summary: (count: number) => NewEntry,
  ) {}

  offer(source: string, entry: NewEntry): void {
    this.window ??= setTimeout(() => this.flush(), WINDOW_MS);
    const count = this.passed.get(source) ?? 0;
    if (count >= PER_SOURCE || this.total >= IN_ALL) return void this.heldBack++;
    this.passed.set(source, count + 1);
    this.total++;
    this.write(entry);
  }

  flush(): void {
    if (this.heldBack > 0) this.write(this.summary(this.heldBack));
    clearTimeout(this.window);
    this.window = undefined;
    this.passed.clear();
    this.total = this.heldBack = 0;
  }
}
