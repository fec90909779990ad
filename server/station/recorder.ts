// What the station needs from storage.

import type { Command } from '@/lib/model/command';
import type { NewEntry } from '@/lib/model/entry';
import type { OpenEvent } from './image';

export interface StoredCommand extends Command {
  /** Who sent it, with their Idempotency-Key. */
  key: string | null;
}

/** One of a driver's memories. Null forgets it. */
export interface Fact {
  link: string;
  key: string;
  value: string | null;
}

/** Stored whole or not at all. */
export interface Batch {
  entries: NewEntry[];
  events: OpenEvent[];
  closed: string[];
  commands: StoredCommand[];
  facts: Fact[];
}

export const NOTHING: Readonly<Batch> = { entries: [], events: [], closed: [], commands: [], facts: [] };

export interface Recorder {
  /** Never throws. `stored` follows when the batch is on disk, or when waiting for that would do harm. */
  record(batch: Batch, stored?: () => void): void;
}

/** Where the last run left off. */
export interface Past {
  events: OpenEvent[];
  /** Oldest first. */
  commands: StoredCommand[];
  facts: Fact[];
  /** Above every `seq` of an earlier run. */
  firstSeq: number;
}
