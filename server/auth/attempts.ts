import { RateLimiterMemory } from 'rate-limiter-flexible';
import { text } from '@/lib/words/text';
import { Refusal } from '../refusal';

/** From one address at a time. */
const WAITING_LIMIT = 500;
const BUSY_MS = 10_000;

/** Limits wrong guesses. Both limits are by address, so that nobody can lock an operator out from elsewhere. */
export class Attempts {
  private readonly forOneName = new RateLimiterMemory({ points: 5, duration: 60 });
  private readonly forAnyName = new RateLimiterMemory({ points: 30, duration: 600 });
  private readonly queues = new Map<string, { last: Promise<unknown>; waiting: number }>();

  /**
   * Runs `guess`, which gives null when wrong. An address's guesses go one at a time, so that only wrong ones need
   * count, and guesses in parallel still gain nothing.
   */
  async try<T>(address: string, name: string, guess: () => Promise<T | null>): Promise<T | null> {
    const queue = this.queues.get(address) ?? { last: Promise.resolve(), waiting: 0 };
    if (queue.waiting >= WAITING_LIMIT) throw tooMany(BUSY_MS);
    this.queues.set(address, queue);
    queue.waiting++;
    const result = queue.last.then(() => this.judge(address, name, guess));
    queue.last = result.catch(() => undefined).then(() => --queue.waiting === 0 && this.queues.delete(address));
    return result;
  }

  private async judge<T>(address: string, name: string, guess: () => Promise<T | null>): Promise<T | null> {
    const key = `${address} ${name.toLowerCase()}`;
    const blockedMs = Math.max(await blockOf(this.forOneName, key), await blockOf(this.forAnyName, address));
    if (blockedMs > 0) throw tooMany(blockedMs);
    const result = await guess();
    if (result === null) await Promise.all([this.forOneName.penalty(key), this.forAnyName.penalty(address)]);
    else await this.forOneName.delete(key);
    return result;
  }
}

/** For how many more milliseconds `key` is blocked. */
async function blockOf(limiter: RateLimiterMemory, key: string): Promise<number> {
  const used = await limiter.get(key);
  return used?.remainingPoints === 0 ? used.msBeforeNext : 0;
}

function tooMany(waitMs: number): Refusal {
  return new Refusal(
    429,
    'too-many-attempts',
    text('account.too-many-attempts', { seconds: Math.ceil(waitMs / 1000) }),
  );
}
