import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { Refusal } from '../refusal';

/** Limits wrong guesses. Both limits are by address, so that nobody can lock an operator out from elsewhere. */
export class Attempts {
  private readonly forOneName = new RateLimiterMemory({ points: 5, duration: 60 });
  private readonly forAnyName = new RateLimiterMemory({ points: 30, duration: 600 });

  /** Runs `guess`, which gives null when wrong. It is counted first, so guesses in parallel gain nothing. */
  async try<T>(address: string, name: string, guess: () => Promise<T | null>): Promise<T | null> {
    const key = `${address} ${name.toLowerCase()}`;
    try {
      await this.forOneName.consume(key);
      await this.forAnyName.consume(address);
    } catch (limit) {
      if (!(limit instanceof RateLimiterRes)) throw limit;
      throw new Refusal(
        429,
        'too-many-attempts',
        `Too many attempts. Try again in ${Math.ceil(limit.msBeforeNext / 1000)} s.`,
      );
    }
    const result = await guess();
    if (result !== null) await Promise.all([this.forOneName.delete(key), this.forAnyName.reward(address)]);
    return result;
  }
}
