// What the station needs from storage.

import type { Command } from '@/lib/model/command';
import type { NewEntry } from '@/lib/model/entry';
import type { OpenEvent } from './image';

export interface StoredCommand extends Command {
  /** Who sent it, with their Idempotency-Key. */
  key: string | null;
}

/** One thing that a link's driver has learned, such as a point's kind. A `value` of null forgets it. */
export interface DriverMemory {
  link: string;
  key: string;
  value: string | null;
}

/** One of a feature's records, as JSON. A `value` of null removes it. See journal/record-store.ts. */
export interface StoredRecord {
  type: string;
  key: string;
  version: number;
  value: string | null;
}

/** Stored whole or not at all. */
export interface Batch {
  entries: NewEntry[];
  events: OpenEvent[];
  closed: string[];
  commands: StoredCommand[];
  memories: DriverMemory[];
  records: StoredRecord[];
}

export const EMPTY_BATCH: Readonly<Batch> = {
  entries: [],
  events: [],
  closed: [],
  commands: [],
  memories: [],
  records: [],
};

export interface Recorder {
  /** Never throws. `stored` follows when the batch is on disk, or when waiting for that would do harm. */
  record(batch: Batch, stored?: () => void): void;
}

/** Where the last run left off. */
export interface Past {
  events: OpenEvent[];
  /** Oldest first. */
  commands: StoredCommand[];
  memories: DriverMemory[];
  /** Above every `seq` of an earlier run. */
  firstSeq: number;
}
