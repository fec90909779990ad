// Small records that must be stored with their entry, such as the outbox or an end time. They are read from memory and
// written in the history's own batches, so a failing disk stops nothing. Whatever can wait for the disk is a Prisma model.

import type { z } from 'zod';
import type { NewEntry } from '@/lib/model/entry';
import { EMPTY_BATCH, type Recorder, type StoredRecord } from '../station/api';

export interface RecordType<T> {
  /** It is stored with each record, so it never changes. */
  name: string;
  /** Raise it, and add to `upgrade`, when `schema` would refuse what a release has stored. */
  version: number;
  schema: z.ZodType<T>;
  /** Gives a record of an earlier `version` today's shape. */
  upgrade?(stored: unknown, version: number): unknown;
  /** If an earlier `version` had other keys. Upgraded records that get the same key are merged, and all are stored anew. */
  rekey?: { keyOf(oldKey: string): string; merge(a: T, b: T): T };
}

/** `unreadable` hears of a record that is left out. It stays on disk until its key is set again. */
export function openRecords<T>(
  type: RecordType<T>,
  past: StoredRecord[],
  recorder: Recorder,
  unreadable: (error: Error) => void,
): RecordStore<T> {
  const records = new Map<string, T>();
  const moved: [oldKey: string, key: string, record: T][] = [];
  for (const { key, version, value } of past.filter((each) => each.type === type.name)) {
    if (value === null) continue;
    try {
      if (version > type.version) throw new Error(`It has version ${version}`);
      const stored: unknown = JSON.parse(value);
      const record = version < type.version ? type.upgrade?.(stored, version) : stored;
      // Only checked: what parsing gives would lack any optional field that the schema has forgotten.
      type.schema.parse(record);
      const newKey = version < type.version ? (type.rekey?.keyOf(key) ?? key) : key;
      if (newKey === key) records.set(key, record as T);
      else moved.push([key, newKey, record as T]);
    } catch (cause) {
      unreadable(new Error(`Cannot read the record ${key} of ${type.name}`, { cause }));
    }
  }
  const store = new RecordStore(type, records, recorder);
  for (const [oldKey, key, record] of moved) {
    const other = store.get(key);
    void store.set(oldKey, undefined);
    void store.set(key, other ? type.rekey?.merge(other, record) : record);
  }
  return store;
}

/** A change holds at once, and its promise follows when it is on disk or the disk has failed. */
export class RecordStore<T> {
  constructor(
    private readonly type: RecordType<T>,
    private readonly records: Map<string, T>,
    private readonly recorder: Recorder,
  ) {}

  get size(): number {
    return this.records.size;
  }

  get(key: string): Readonly<T> | undefined {
    return this.records.get(key);
  }

  entries(): [key: string, record: Readonly<T>][] {
    return [...this.records];
  }

  values(): Readonly<T>[] {
    return [...this.records.values()];
  }

  /** Keeps a copy of `record`, or with undefined removes it. `entries` go to disk in the same transaction. */
  set(key: string, record: T | undefined, ...entries: NewEntry[]): Promise<void> {
    const value = record === undefined ? null : JSON.stringify(record);
    if (value === null) this.records.delete(key);
    else this.records.set(key, JSON.parse(value) as T);
    const { name: type, version } = this.type;
    const batch = { ...EMPTY_BATCH, entries, records: [{ type, key, version, value }] };
    return new Promise((stored) => this.recorder.record(batch, stored));
  }
}
