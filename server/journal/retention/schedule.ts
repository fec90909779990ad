import type { Logger } from 'pino';
import { text } from '@/lib/words/text';
import { causeOf } from '../../storage/cause';
import { reasonOf } from '../../storage/reason';
import type { JournalWorker } from '../in-worker';
import type { Journal } from '../journal';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** Archives now and each hour, by whole days, so that there is one file a day. Returns what stops it. */
export function scheduleRetention(
  days: number,
  worker: JournalWorker<'archiving'>,
  journal: Journal,
  log: Logger,
): () => Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  let trouble: string | undefined;
  async function archive(): Promise<void> {
    try {
      await worker.archiveBefore((Math.floor(Date.now() / DAY_MS) - days) * DAY_MS);
      trouble = undefined;
    } catch (error) {
      if (isStopped) return;
      log.error({ err: error }, 'Old entries could not be archived');
      if (trouble !== reasonOf(error)) journal.note(text('history.not-archived', { cause: causeOf(error) }));
      trouble = reasonOf(error);
    }
    await worker.close();
    if (!isStopped) timer = setTimeout(() => void archive(), HOUR_MS);
  }
  void archive();
  return () => {
    isStopped = true;
    clearTimeout(timer);
    return worker.close();
  };
}
