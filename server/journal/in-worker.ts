// The journal's work, as the drivers' thread sees it: functions that a worker carries out.

import { Thread } from '../db/thread';
import type { Kinds } from './worker';

/** A thread takes it as it is when the thread starts. */
export interface Setup {
  file: string;
  timeZone: string;
}

export interface Work {
  job: string;
  args: unknown[];
}

export type Remote<Kind extends keyof Kinds> = { close(): Promise<void> } & {
  [Job in keyof Kinds[Kind]]: Kinds[Kind][Job] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** Each call of this has a thread of its own, so its jobs never wait behind another's. */
export function inWorker<Kind extends keyof Kinds>(kind: Kind, setup: Setup, idleMs?: number): Remote<Kind> {
  const thread = new Thread<Work>(new URL('./journal-worker.js', import.meta.url), { setup, kind }, idleMs);
  const get = (_: object, job: string): unknown =>
    job === 'close' ? () => thread.close() : (...args: unknown[]) => thread.call({ job, args });
  return new Proxy({}, { get }) as Remote<Kind>;
}
