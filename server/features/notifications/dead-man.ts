import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { Journal } from '../../journal/journal';
import { request } from './http';
import { Secrets } from '../secrets';
import type { NotificationSettings } from './settings';

/** Asks for an address while all is well, so that someone else notices when it stops. */
export class DeadMan {
  /** Why the last ping failed. */
  problem: Text | undefined;
  private askedAt = -Infinity;
  private isAsking = false;

  constructor(
    private readonly journal: Pick<Journal, 'note'>,
    private readonly answerMs: number,
  ) {}

  async work(
    { url, ca, everySeconds }: NonNullable<NotificationSettings['deadMan']>,
    isHealthy: () => boolean,
  ): Promise<void> {
    if (this.isAsking || performance.now() - this.askedAt < everySeconds * 1000 || !isHealthy()) return;
    [this.isAsking, this.askedAt] = [true, performance.now()];
    const secrets = new Secrets();
    const before = this.problem;
    try {
      this.problem = (await request({ url: await secrets.read(url), ca, timeoutMs: this.answerMs }))?.problem;
    } catch (error) {
      this.problem = secrets.causeOf(error);
    }
    if (before !== undefined && this.problem === undefined) this.journal.note(text('notifications.dead-man-back'));
    if (before === undefined && this.problem !== undefined)
      this.journal.note(text('notifications.dead-man-failed', { cause: this.problem }), undefined, 'not-notified');
    this.isAsking = false;
  }
}
