// A thread that does one kind of the journal's work, on a connection of its own. See in-worker.ts.

import { constants, setPriority } from 'node:os';
import { Sql } from '../storage/sql';
import { serveJobs } from '../storage/serve-jobs';

export interface Setup {
  file: string;
  timeZone: string;
}

/** A thread loads only what its work needs. */
const KINDS = {
  writing: async () => (await import('./write-batch')).writingJobs,
  reading: async () => (await import('./read/jobs')).readingJobs,
  exporting: async () => (await import('./export/jobs')).exportingJobs,
  archiving: async () => (await import('./retention/retention')).archivingJobs,
};
export type Kinds = { [Kind in keyof typeof KINDS]: ReturnType<Awaited<ReturnType<(typeof KINDS)[Kind]>>> };

serveJobs(async ({ kind, setup }: { kind: keyof Kinds; setup: Setup }) => {
  // On Linux a priority is the thread's own. Elsewhere this would slow the drivers too.
  if (kind === 'exporting' && process.platform === 'linux') setPriority(constants.priority.PRIORITY_LOW);
  return (await KINDS[kind]())(new Sql(setup.file), setup.timeZone);
});
