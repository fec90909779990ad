// How a feature reads and writes its Prisma models. It answers from memory, and changes its memory only after the write.

import { text } from '@/lib/words/text';
import { Refusal } from '../refusal';
import type { Database } from '../storage/database';
import { causeOf } from '../storage/cause';
import { Turns } from '../turns';
import type { FeatureContext } from './feature';

type Queries = Parameters<Database['$transaction']>[0];

export class Models {
  private readonly turns = new Turns();
  private loading: Promise<void> | undefined;

  /** `load` fills the feature's memory. */
  constructor(
    private readonly context: Pick<FeatureContext, 'database' | 'journal' | 'log'>,
    private readonly load: () => Promise<void>,
  ) {}

  /** Loads once. After a failure the next call tries again, so that nobody takes an empty memory for "there are none". */
  loaded(): Promise<void> {
    return (this.loading ??= this.read(this.load).catch((error: unknown) => {
      this.loading = undefined;
      throw error;
    }));
  }

  /** Changes run one at a time, so what `work` has checked in memory still holds when it writes. */
  change<T>(work: () => Promise<T>): Promise<T> {
    return this.turns.take(() => this.loaded().then(work));
  }

  async read<T>(query: () => PromiseLike<T>): Promise<T> {
    try {
      return await query();
    } catch (error) {
      this.context.log.error({ err: error }, 'A read failed');
      throw new Refusal(503, 'storage', text('models.not-read', { cause: causeOf(error) }));
    }
  }

  /** Whole or not at all. */
  async write(queries: Queries): Promise<void> {
    const { database, journal, log } = this.context;
    // A write that waits for a locked database holds up Prisma's thread, and with it every sign-in.
    if (!journal.isStoring) throw new Refusal(503, 'storage', text('models.storage-failing'));
    try {
      await database.$transaction(queries);
    } catch (error) {
      log.error({ err: error }, 'A write failed');
      throw new Refusal(503, 'storage', text('models.not-written', { cause: causeOf(error) }));
    }
  }
}
