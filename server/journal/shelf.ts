// Small records of the parts beside the station's core, such as the outbox or the procedures. They are read from memory
// and written with the history, so a record and its entry are stored together, and a failing disk stops nothing.

import type { NewEntry } from '@/lib/model/entry';
import { NOTHING, type Fact, type Recorder } from '../station/recorder';

export class Shelves {
  constructor(
    private readonly recorder: Recorder,
    private readonly past: Fact[],
  ) {}

  /** Open each name once. It is stored as a link's id, and no link can have an underscore. */
  open<T>(name: string): Shelf<T> {
    const link = `_${name}`;
    const kept = this.past.flatMap((fact) =>
      fact.link === link && fact.value ? [[fact.key, fact.value] as const] : [],
    );
    return new Shelf(link, new Map(kept), this.recorder);
  }
}

/** What it gives out is a copy. A change holds at once, and its promise follows when it is on disk or the disk has failed. */
export class Shelf<T> {
  constructor(
    private readonly link: string,
    private readonly texts: Map<string, string>,
    private readonly recorder: Recorder,
  ) {}

  get size(): number {
    return this.texts.size;
  }

  get(key: string): T | undefined {
    const text = this.texts.get(key);
    return text === undefined ? undefined : (JSON.parse(text) as T);
  }

  entries(): [key: string, record: T][] {
    return [...this.texts].map(([key, text]) => [key, JSON.parse(text) as T]);
  }

  values(): T[] {
    return this.entries().map(([, record]) => record);
  }

  /** Undefined removes it. */
  set(key: string, record: T | undefined, ...entries: NewEntry[]): Promise<void> {
    const value = record === undefined ? null : JSON.stringify(record);
    if (value === null) this.texts.delete(key);
    else this.texts.set(key, value);
    const batch = { ...NOTHING, entries, facts: [{ link: this.link, key, value }] };
    return new Promise((stored) => this.recorder.record(batch, stored));
  }
}
