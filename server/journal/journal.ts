import type { Logger } from 'pino';
import type { NewEntry, StationTopic } from '@/lib/model/entry';
import type { Text } from '@/lib/model/text';
import { english, text } from '@/lib/words/text';
import { causeOf } from '../storage/cause';
import { EMPTY_BATCH, type Batch, type Recorder } from '../station/api';
import { Backlog } from './backlog';
import { stationEntry } from './station-entry';

/** Well within the 15 s that a gateway waits for its ACK. */
const PATIENCE_MS = 3000;
const RETRY_MS = 1000;

interface Waiter {
  stored(): void;
  /** The number of the write that it waits for. */
  write: number;
}

/** Writes batches in their order. When the disk fails they wait in memory, and nobody waits for them. */
export class Journal implements Recorder {
  /** Called with the cause when storage fails, and with null once all is written again. */
  onTrouble: (cause: Text | null) => void = () => undefined;
  /** Called after a write in which the database refused a record. */
  onRefused: () => void = () => undefined;
  /** Gives an entry that must come before those that are recorded at this time. */
  preface: (at: number) => NewEntry | undefined = () => undefined;
  private readonly writeListeners: ((ms: number) => void)[] = [];
  private waiters: Waiter[] = [];
  private troubled = false;
  private writing: Promise<void> | undefined;
  private retry: NodeJS.Timeout | undefined;

  /** `write` gives the number of records that were refused. */
  constructor(
    private readonly write: (batch: Batch) => Promise<number>,
    private readonly log: Logger,
    private readonly backlog = new Backlog(),
  ) {}

  record(batch: Batch, stored?: () => void): void {
    const first = batch.entries[0];
    const preface = first && this.preface(Date.parse(first.at));
    this.backlog.add(preface ? { ...batch, entries: [preface, ...batch.entries] } : batch);
    if (this.troubled) stored?.();
    else if (stored) this.waiters.push({ stored, write: this.backlog.latest });
    if (!this.retry) void this.flush();
  }

  /** `listener` hears after each write how long its oldest entry had waited. */
  onWritten(listener: (ms: number) => void): void {
    this.writeListeners.push(listener);
  }

  get waiting(): number {
    return this.backlog.length;
  }

  get isStoring(): boolean {
    return !this.troubled;
  }

  /** Entries that go with no change at the station. Resolves when `stored` would follow. */
  add(...entries: NewEntry[]): Promise<void> {
    return new Promise((stored) => this.record({ ...EMPTY_BATCH, entries }, stored));
  }

  /** Resolves when all that was recorded so far is on disk, or the disk has failed. */
  async settled(): Promise<void> {
    if (this.backlog.length === 0 || this.troubled) return;
    await new Promise<void>((stored) => this.waiters.push({ stored, write: this.backlog.latest }));
  }

  /** An entry about Watchroom itself. */
  note(text: Text, user?: string, topic?: StationTopic): void {
    void this.add(stationEntry(topic ?? null, text, { user }));
  }

  /** Tries once more to write what waits. */
  async close(): Promise<void> {
    await this.flush();
    clearTimeout(this.retry);
    if (!this.backlog.isEmpty)
      this.log.error({ entries: this.backlog.length }, 'Entries could not be stored and are lost');
  }

  private flush(): Promise<void> {
    clearTimeout(this.retry);
    this.retry = undefined;
    return (this.writing ??= this.drain());
  }

  private async drain(): Promise<void> {
    // What one message sets off is gathered into one write.
    await Promise.resolve();
    for (let next = this.backlog.oldest(); next && (await this.store(next)); next = this.backlog.oldest()) {
      if (this.backlog.isEmpty) this.recover();
    }
    this.writing = undefined;
  }

  /** False if the disk has failed. */
  private async store({ number, batch }: { number: number; batch: Batch }): Promise<boolean> {
    let refused: number;
    const slow = setTimeout(
      () => this.trouble(text('history.disk-silent', { seconds: PATIENCE_MS / 1000 })),
      PATIENCE_MS,
    );
    try {
      refused = await this.write(batch);
    } catch (error) {
      this.retry = setTimeout(() => void this.flush(), RETRY_MS);
      this.trouble(causeOf(error));
      return false;
    } finally {
      clearTimeout(slow);
    }
    this.backlog.removeOldest();
    const [oldest] = batch.entries;
    if (oldest) for (const listener of this.writeListeners) listener(Math.max(0, Date.now() - Date.parse(oldest.at)));
    this.release(({ write }) => write <= number);
    if (refused > 0) {
      this.log.error({ refused }, 'The database refused records; the history quotes them');
      this.onRefused();
    }
    return true;
  }

  private release(isDue: (waiter: Waiter) => boolean): void {
    const due = this.waiters.filter(isDue);
    this.waiters = this.waiters.filter((waiter) => !isDue(waiter));
    for (const waiter of due) waiter.stored();
  }

  private trouble(cause: Text): void {
    if (this.troubled) return;
    this.troubled = true;
    this.log.error({ cause: english(cause) }, 'Storage has failed; entries wait in memory');
    this.onTrouble(cause);
    this.release(() => true);
  }

  private recover(): void {
    if (!this.troubled) return;
    this.troubled = false;
    this.log.info('Storage works again');
    const { dropped } = this.backlog;
    this.backlog.dropped = 0;
    if (dropped > 0) this.note(text('history.entries-lost', { count: dropped }), undefined, 'entries-lost');
    this.onTrouble(null);
  }
}
