import type { Journal } from '../journal/journal';
import { Secrets } from './secrets';
import type { OutboundSettings } from './settings';
import { request } from './webhook';

/** Asks for an address while all is well, so that someone else notices when it stops. */
export class DeadMan {
  /** Why the last ping failed. */
  problem: string | undefined;
  private askedAt = -Infinity;
  private isAsking = false;

  constructor(
    private readonly journal: Pick<Journal, 'note'>,
    private readonly answerMs: number,
  ) {}

  async work({ url, everySeconds }: NonNullable<OutboundSettings['deadMan']>, isHealthy: boolean): Promise<void> {
    if (!isHealthy || this.isAsking || performance.now() - this.askedAt < everySeconds * 1000) return;
    [this.isAsking, this.askedAt] = [true, performance.now()];
    const secrets = new Secrets();
    const before = this.problem;
    try {
      await request(await secrets.read(url), {}, this.answerMs);
      this.problem = undefined;
      if (before !== undefined) this.journal.note("The dead man's address answers again");
    } catch (error) {
      this.problem = secrets.causeOf(error);
      if (before === undefined)
        this.journal.note(`The dead man's address failed: ${this.problem}`, undefined, 'not-notified');
    }
    this.isAsking = false;
  }
}
