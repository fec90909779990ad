// The one way to call a worker. A worker is a file named worker.ts that calls `serveJobs`, and it goes by its folder's
// name. The build finds them all.

import { fork } from 'node:child_process';
import { once, type EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../refusal';
import type { Reply, ToWorker } from './serve-jobs';

/** V8 sizes a heap's slack by its limit. Left to itself, it would give each thread hundreds of megabytes. */
const HEAP = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 1024 };

/** A Refusal that a job throws reaches the caller as one. */
export type Remote<Jobs> = { close(): Promise<void> } & {
  [Job in keyof Jobs]: Jobs[Job] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

interface Options {
  /** The worker ends after this long without work. */
  idleMs?: number;
  /** A process instead of a thread, for work that may exhaust its memory. It is killed after `lifeMs`. */
  process?: { heapMb: number; lifeMs: number };
}

export class WorkerEnded extends Error {}

/**
 * Each call of this has a worker of its own, so its jobs never wait behind another's. The worker starts at the first
 * job, and again after it has ended. It gets `setup` as it is at that moment.
 */
export function remote<Jobs>(name: string, setup: unknown, options: Options = {}): Remote<Jobs> {
  const caller = new Caller(new URL(`./${name}-worker.js`, import.meta.url), setup, options);
  const get = (_: object, job: string): unknown =>
    job === 'close' ? () => caller.close() : (...args: unknown[]) => caller.call(job, args);
  return new Proxy({}, { get }) as Remote<Jobs>;
}

interface Running {
  worker: EventEmitter;
  send(message: ToWorker): void;
  waiting: Map<number, { resolve(result: unknown): void; reject(error: Error): void }>;
}

class Caller {
  private running: Running | undefined;
  private idle: NodeJS.Timeout | undefined;
  private calls = 0;
  private ended: Promise<unknown> | undefined;

  constructor(
    private readonly script: URL,
    private readonly setup: unknown,
    private readonly options: Options,
  ) {}

  call(job: string, args: unknown[]): Promise<unknown> {
    clearTimeout(this.idle);
    return new Promise((resolve, reject) => {
      const id = ++this.calls;
      const running = (this.running ??= this.spawn());
      running.send({ id, job, args });
      running.waiting.set(id, { resolve, reject });
    });
  }

  /**
   * The worker ends itself between two queries. If a thread is ended in the middle of one, by `terminate`, by the
   * process's exit or by a full heap, libsql aborts the whole process.
   */
  async close(): Promise<void> {
    clearTimeout(this.idle);
    const { running } = this;
    this.running = undefined;
    running?.send('close');
    if (running) this.ended = once(running.worker, 'exit').catch(() => undefined);
    await this.ended;
  }

  private spawn(): Running {
    const running: Running = { ...this.launch(), waiting: new Map() };
    const { worker, waiting } = running;
    const { idleMs } = this.options;
    let cause: Error = new WorkerEnded('The database thread ended');
    worker.on('message', ({ id, result, error }: Reply) => {
      const caller = waiting.get(id);
      waiting.delete(id);
      if (!error) caller?.resolve(result);
      else if (error.status && error.text)
        caller?.reject(new Refusal(error.status, error.code ?? '', error.text, error.message));
      else caller?.reject(Object.assign(new Error(error.message), error));
      if (idleMs && waiting.size === 0 && this.running === running) {
        this.idle = setTimeout(() => void this.close(), idleMs).unref();
      }
    });
    worker.on('error', (error: Error) => (cause = error));
    worker.on('exit', () => {
      if (this.running === running) this.running = undefined;
      for (const caller of waiting.values()) caller.reject(cause);
    });
    running.send({ setup: this.setup });
    return running;
  }

  private launch(): Omit<Running, 'waiting'> {
    const { process } = this.options;
    if (!process) {
      const thread = new Worker(this.script, { resourceLimits: HEAP });
      return { worker: thread, send: (message) => thread.postMessage(message) };
    }
    const child = fork(this.script, {
      serialization: 'advanced',
      stdio: 'ignore',
      timeout: process.lifeMs,
      execArgv: [`--max-old-space-size=${process.heapMb}`],
    });
    return { worker: child, send: (message) => child.send(message) };
  }
}
