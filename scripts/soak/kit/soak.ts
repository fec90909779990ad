// What every subject gets: its size, its dice, and a scratch folder.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default class Soak {
  readonly folder = mkdtempSync(join(tmpdir(), 'watchroom-soak-'));
  private readonly isShort: boolean;
  private state: number;

  constructor({ isShort, seed }: { isShort: boolean; seed: number }) {
    this.isShort = isShort;
    this.state = seed;
    console.log(`Seed ${seed}${isShort ? ', short form' : ''}`);
  }

  size(full: number, short: number): number {
    return this.isShort ? short : full;
  }

  /** From 0 up to, but not with, `limit`. The seed fixes what is done, though not the moment at which a process meets it. */
  below(limit: number): number {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  clear(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
