import type { Memory } from '../protocols/driver';
import type { DriverMemory } from './recorder';

/** Beyond this a link learns no further points. Their events show all the same. */
const MEMORY_LIMIT = 100_000;

export class LinkMemory implements Memory {
  private readonly values = new Map<string, string>();
  private readonly unsaved = new Map<string, DriverMemory>();

  constructor(
    private readonly link: string,
    past: DriverMemory[],
  ) {
    for (const memory of past)
      if (memory.link === link && memory.value !== null) this.values.set(memory.key, memory.value);
  }

  get(key: string): string | undefined {
    return this.values.get(key);
  }

  set(key: string, value: string | undefined): void {
    if (this.values.get(key) === value || (!this.values.has(key) && this.values.size >= MEMORY_LIMIT)) return;
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    this.unsaved.set(key, { link: this.link, key, value: value ?? null });
  }

  entries(): Iterable<[string, string]> {
    return this.values.entries();
  }

  takeUnsaved(): DriverMemory[] {
    const memories = [...this.unsaved.values()];
    this.unsaved.clear();
    return memories;
  }
}
