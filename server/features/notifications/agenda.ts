const SLOT_MS = 1000;

/** Keys by the time at which each wants attention, so that finding those whose time has come costs nothing for the rest. */
export class Agenda {
  private readonly times = new Map<string, number>();
  private readonly slots = new Map<number, Set<string>>();
  /** All slots before this one are empty. */
  private firstSlot = slotOf(performance.now());

  /** `at` is by `performance.now()`, and still to come. It replaces the key's earlier time. */
  set(key: string, at: number): void {
    this.delete(key);
    this.times.set(key, at);
    this.slots.set(slotOf(at), (this.slots.get(slotOf(at)) ?? new Set<string>()).add(key));
  }

  delete(key: string): void {
    const at = this.times.get(key);
    if (at === undefined) return;
    this.times.delete(key);
    const keys = this.slots.get(slotOf(at));
    if (keys?.delete(key) && keys.size === 0) this.slots.delete(slotOf(at));
  }

  /** Removes the keys whose time has come, and returns them. */
  takeDue(): string[] {
    const now = performance.now();
    const due: string[] = [];
    for (let slot = this.firstSlot; slot <= slotOf(now); slot++) {
      for (const key of this.slots.get(slot) ?? []) if ((this.times.get(key) ?? 0) <= now) due.push(key);
    }
    this.firstSlot = slotOf(now);
    for (const key of due) this.delete(key);
    return due;
  }
}

function slotOf(at: number): number {
  return Math.floor(at / SLOT_MS);
}
