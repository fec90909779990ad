// A workbook can take seconds and a gigabyte to read. A thread that ran out of memory would take the station with it,
// so each job gets a process.

import { fork } from 'node:child_process';
import { Refusal } from '../refusal';
import type { Site } from '../site/schema';
import type { PointListJobs } from './jobs';

const HEAP_MB = 1536;
const JOB_MS = 120_000;
const WAITING_LIMIT = 4;

export interface Order {
  file: string;
  site: Site;
  job: keyof PointListJobs;
  args: unknown[];
}

export interface Answer {
  result?: unknown;
  error?: { status?: Refusal['status']; code?: string; message: string };
}

/** One job at a time, so that each sees what the last has stored. */
export class PointListChild {
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    private readonly file: string,
    private readonly site: () => Site,
  ) {}

  async run<Job extends keyof PointListJobs>(
    job: Job,
    ...args: Parameters<PointListJobs[Job]>
  ): Promise<Awaited<ReturnType<PointListJobs[Job]>>> {
    if (this.waiting >= WAITING_LIMIT) throw new Refusal(429, 'busy', 'The point list is busy. Try again shortly.');
    this.waiting++;
    const answered = this.queue.then(() => ask({ file: this.file, site: this.site(), job, args }));
    this.queue = answered.catch(() => undefined).then(() => this.waiting--);
    const { result, error } = await answered;
    if (!error) return result as Awaited<ReturnType<PointListJobs[Job]>>;
    throw error.status ? new Refusal(error.status, error.code ?? '', error.message) : new Error(error.message);
  }
}

function ask(order: Order): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const child = fork(new URL('./point-list-child.js', import.meta.url), {
      ...{ serialization: 'advanced', stdio: 'ignore', timeout: JOB_MS },
      execArgv: [`--max-old-space-size=${HEAP_MB}`],
    });
    child.on('error', reject);
    child.on('exit', () => reject(new Refusal(413, 'too-large', 'The list needs too much memory or time. Split it.')));
    child.on('message', (answer: Answer) => {
      resolve(answer);
      child.disconnect();
    });
    child.send(order);
  });
}
