// A workbook can take seconds and a gigabyte to read. A thread that ran out of memory would take the station with it,
// so each job gets a process.

import { resolve } from 'node:path';
import { Refusal } from '../../refusal';
import type { Site } from '../../site/schema';
import { DATABASE_FILE } from '../../storage/names';
import { remote, WorkerEnded, type Remote } from '../../storage/remote';
import type { PointListJobs } from './jobs';
import type { WorkerSetup } from './worker';

const PROCESS = { heapMb: 1536, lifeMs: 120_000 };
const WAITING_LIMIT = 4;

/** One job at a time, so that each sees what the last has stored. */
export class PointListQueue {
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private site: WorkerSetup['site'] = { timeZone: 'UTC', links: [] };

  constructor(private readonly dataFolder: string) {}

  configure({ timeZone, links }: Site): void {
    this.site = { timeZone, links };
  }

  async run<Result>(job: (jobs: Remote<PointListJobs>) => Promise<Result>): Promise<Result> {
    if (this.waiting >= WAITING_LIMIT) throw new Refusal(429, 'busy', 'The point list is busy. Try again shortly.');
    this.waiting++;
    const answered = this.queue.then(() => this.inProcess(job));
    this.queue = answered.catch(() => undefined).then(() => this.waiting--);
    return answered;
  }

  private async inProcess<Result>(job: (jobs: Remote<PointListJobs>) => Promise<Result>): Promise<Result> {
    const setup: WorkerSetup = { file: resolve(this.dataFolder, DATABASE_FILE), site: this.site };
    const jobs = remote<PointListJobs>('point-list', setup, { process: PROCESS });
    try {
      return await job(jobs);
    } catch (error) {
      if (error instanceof WorkerEnded)
        throw new Refusal(413, 'too-large', 'The list needs too much memory or time. Split it.');
      throw error;
    } finally {
      void jobs.close();
    }
  }
}
