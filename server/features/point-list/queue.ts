// A workbook can take seconds and a gigabyte to read. A thread that ran out of memory would take the station with it,
// so each job gets a process.

import { resolve } from 'node:path';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import type { Site } from '../../site/schema';
import { DATABASE_FILE } from '../../storage/names';
import { remote, WorkerEnded, type Remote } from '../../storage/remote';
import { Turns } from '../../turns';
import type { PointListJobs } from './jobs';
import type { WorkerSetup } from './worker';

const PROCESS = { heapMb: 1536, lifeMs: 120_000 };

/** One job at a time, so that each sees what the last has stored. The queue of heavy reads bounds how many wait. */
export class PointListQueue {
  private readonly turns = new Turns();
  private site: WorkerSetup['site'] = { timeZone: 'UTC', links: [] };

  constructor(private readonly dataFolder: string) {}

  configure({ timeZone, links }: Site): void {
    this.site = { timeZone, links };
  }

  run<Result>(job: (jobs: Remote<PointListJobs>) => Promise<Result>): Promise<Result> {
    return this.turns.take(() => this.inProcess(job));
  }

  private async inProcess<Result>(job: (jobs: Remote<PointListJobs>) => Promise<Result>): Promise<Result> {
    const setup: WorkerSetup = { file: resolve(this.dataFolder, DATABASE_FILE), site: this.site };
    const jobs = remote<PointListJobs>('point-list', setup, { process: PROCESS });
    try {
      return await job(jobs);
    } catch (error) {
      if (error instanceof WorkerEnded) throw new Refusal(413, 'too-large', text('list.too-much'));
      throw error;
    } finally {
      void jobs.close();
    }
  }
}
