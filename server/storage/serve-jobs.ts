// A worker's side of remote.ts, the same in a thread and in a process.

import { parentPort } from 'node:worker_threads';
import type { Text } from '@/lib/model/text';
import { Refusal } from '../refusal';

interface Call {
  id: number;
  job: string;
  args: unknown[];
}

export type ToWorker = { setup: unknown } | Call | 'close';

export interface Reply {
  id: number;
  result?: unknown;
  error?: { message: string; code?: string; meta?: unknown; status?: Refusal['status']; text?: Text };
}

type Jobs = Partial<Record<string, (...args: unknown[]) => unknown>>;

/** The methods of what `create` returns are the jobs. It gets the caller's `setup`. */
export function serveJobs(create: (setup: never) => object | Promise<object>): void {
  let setup: unknown;
  let created: Promise<Jobs> | undefined;
  async function answer({ id, job, args }: Call): Promise<Reply> {
    try {
      const jobs = await (created ??= Promise.resolve(create(setup as never)) as Promise<Jobs>).catch(
        (error: unknown) => {
          // The next job tries again: the disk may be back.
          created = undefined;
          throw error;
        },
      );
      if (!jobs[job]) throw new Error(`This worker has no job ${job}`);
      return { id, result: await jobs[job](...args) };
    } catch (error) {
      const { message, code, meta } = error as { message: string; code?: string; meta?: unknown };
      const { status, text } = error instanceof Refusal ? error : {};
      return { id, error: { message, code, status, text, meta: JSON.parse(JSON.stringify(meta ?? null)) as unknown } };
    }
  }
  (parentPort ?? process).on('message', (message: ToWorker) => {
    // In a thread this ends the thread alone.
    if (message === 'close') process.exit();
    if ('setup' in message) setup = message.setup;
    else void answer(message).then((reply) => (parentPort ? parentPort.postMessage(reply) : process.send?.(reply)));
  });
  process.on('disconnect', () => process.exit());
}
