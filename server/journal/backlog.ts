import { isAlarm } from '@/lib/model/category';
import type { NewEntry } from '@/lib/model/entry';
import type { Batch, DriverMemory, OpenEvent, StoredCommand, StoredRecord } from '../station/api';

/** While the disk fails, this many entries wait in memory. Beyond it only alarms' entries join, up to twice as many. */
export const BACKLOG_LIMIT = 200_000;
/** A transaction takes no further batch once it has this many entries. */
const ENTRIES_PER_WRITE = 2000;

/** Batches that go to disk in one transaction. Entries keep their order; of a state only the latest counts. */
class Write {
  readonly entries: NewEntry[] = [];
  /** Null has closed. */
  readonly events = new Map<string, OpenEvent | null>();
  readonly commands = new Map<string, StoredCommand>();
  readonly memories = new Map<string, DriverMemory>();
  readonly records = new Map<string, StoredRecord>();
  hasBegun = false;

  constructor(readonly number: number) {}
}

/** What is not on disk yet. A batch is never split, so a state is never on disk before its entry. */
export class Backlog {
  /** Entries that found no room. */
  dropped = 0;
  /** Entries that wait. */
  length = 0;
  /** The number of the write that holds the latest batch. */
  latest = 0;
  private readonly writes: Write[] = [];

  constructor(private readonly limit = BACKLOG_LIMIT) {}

  get isEmpty(): boolean {
    return this.writes.length === 0;
  }

  add(batch: Batch): void {
    const { entries, events, commands, memories, records } = this.writeWithRoom();
    for (const entry of batch.entries) {
      const room = entry.category && isAlarm(entry.category) ? 2 * this.limit : this.limit;
      if (this.length >= room) {
        this.dropped++;
      } else {
        entries.push(entry);
        this.length++;
      }
    }
    for (const event of batch.events) events.set(event.id, event);
    for (const id of batch.closed) events.set(id, null);
    for (const command of batch.commands) commands.set(command.id, command);
    for (const memory of batch.memories) memories.set(`${memory.link} ${memory.key}`, memory);
    for (const record of batch.records) records.set(`${record.type} ${record.key}`, record);
  }

  /** The oldest write, which takes nothing more from now on. It stays here until `removeOldest`. */
  oldest(): { number: number; batch: Batch } | undefined {
    const write = this.writes[0];
    if (!write) return undefined;
    write.hasBegun = true;
    const events = [...write.events];
    const batch = {
      entries: write.entries,
      events: events.flatMap(([, event]) => event ?? []),
      closed: events.flatMap(([id, event]) => (event ? [] : id)),
      commands: [...write.commands.values()],
      memories: [...write.memories.values()],
      records: [...write.records.values()],
    };
    return { number: write.number, batch };
  }

  removeOldest(): void {
    this.length -= this.writes.shift()?.entries.length ?? 0;
  }

  private writeWithRoom(): Write {
    const last = this.writes.at(-1);
    if (last && !last.hasBegun && last.entries.length < ENTRIES_PER_WRITE) return last;
    const next = new Write(++this.latest);
    this.writes.push(next);
    return next;
  }
}
