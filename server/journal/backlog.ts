import { isAlarm } from '@/lib/model/category';
import type { NewEntry } from '@/lib/model/entry';
import type { OpenEvent } from '../station/image';
import type { Batch, Fact, StoredCommand } from '../station/recorder';

/** While the disk fails, this many entries wait in memory. Beyond it only alarms' entries join, up to twice as many. */
export const BACKLOG_LIMIT = 200_000;
/** For one transaction. */
const CHUNK = 2000;

/** What is not on disk yet. Entries keep their order; of a state only the latest counts. */
export class Backlog {
  /** Entries that found no room. */
  dropped = 0;
  private entries: NewEntry[] = [];
  /** Null has closed. */
  private readonly events = new Map<string, OpenEvent | null>();
  private readonly commands = new Map<string, StoredCommand>();
  private readonly facts = new Map<string, Fact>();

  constructor(private readonly limit = BACKLOG_LIMIT) {}

  get isEmpty(): boolean {
    return this.entries.length + this.events.size + this.commands.size + this.facts.size === 0;
  }

  get length(): number {
    return this.entries.length;
  }

  add(batch: Batch): void {
    for (const entry of batch.entries) {
      const room = entry.category && isAlarm(entry.category) ? 2 * this.limit : this.limit;
      if (this.entries.length < room) this.entries.push(entry);
      else this.dropped++;
    }
    for (const event of batch.events) this.events.set(event.id, event);
    for (const id of batch.closed) this.events.set(id, null);
    for (const command of batch.commands) this.commands.set(command.id, command);
    for (const fact of batch.facts) this.facts.set(keyOf(fact), fact);
  }

  /** The oldest entries and all states. They stay here until `remove`. */
  peek(): Batch {
    const events = [...this.events];
    return {
      entries: this.entries.slice(0, CHUNK),
      events: events.flatMap(([, event]) => event ?? []),
      closed: events.flatMap(([id, event]) => (event ? [] : id)),
      commands: [...this.commands.values()],
      facts: [...this.facts.values()],
    };
  }

  /** A state that has changed since it was peeked at stays. */
  remove(written: Batch): void {
    this.entries = this.entries.slice(written.entries.length);
    for (const event of written.events) removeIfSame(this.events, event.id, event);
    for (const id of written.closed) removeIfSame(this.events, id, null);
    for (const command of written.commands) removeIfSame(this.commands, command.id, command);
    for (const fact of written.facts) removeIfSame(this.facts, keyOf(fact), fact);
  }
}

function removeIfSame<T>(map: Map<string, T>, key: string, value: T): void {
  if (map.get(key) === value) map.delete(key);
}

function keyOf({ link, key }: Fact): string {
  return `${link} ${key}`;
}
