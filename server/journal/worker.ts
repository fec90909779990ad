// A thread that does one kind of the journal's work, on a connection of its own. See in-worker.ts.

import { constants, setPriority } from 'node:os';
import { workerData } from 'node:worker_threads';
import { Sql } from '../db/sql';
import { answerCalls } from '../db/thread';
import type { Setup, Work } from './in-worker';

/** A thread loads only what its work needs. */
const KINDS = {
  writing: async () => (await import('./write-batch')).writingJobs,
  reading: async () => (await import('./read/jobs')).readingJobs,
  exporting: async () => (await import('./export/jobs')).exportingJobs,
  archiving: async () => (await import('./keeping/retention')).archivingJobs,
};
export type Kinds = { [Kind in keyof typeof KINDS]: ReturnType<Awaited<ReturnType<(typeof KINDS)[Kind]>>> };

const { kind, setup } = workerData as { kind: keyof Kinds; setup: Setup };
// On Linux a priority is the thread's own. Elsewhere this would slow the drivers too.
if (kind === 'exporting' && process.platform === 'linux') setPriority(constants.priority.PRIORITY_LOW);
const jobs = (await KINDS[kind]())(new Sql(setup.file), setup.timeZone);

answerCalls(({ job, args }: Work) =>
  (jobs as unknown as Record<string, (...args: unknown[]) => unknown>)[job]?.(...args),
);
