// SQLite blocks the thread that asks it. This stand-in for Prisma has a worker ask, so that neither a slow disk
// nor a long search can hold up a link or a console.

import { Worker } from 'node:worker_threads';
import type { Database } from './database';

export interface Query {
  model: string;
  method: string;
  args: unknown;
}

export interface Call {
  id: number;
  work: Query | Query[] | 'disconnect';
}

export interface Answer {
  id: number;
  result?: unknown;
  error?: { message: string; code?: string; meta?: unknown };
}

/** Like Prisma's own promise, it runs only when awaited, so it can join a transaction instead. */
interface LazyQuery extends PromiseLike<unknown> {
  query: Query;
}

class Thread {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private calls = 0;

  constructor(private readonly file: string) {}

  call(work: Call['work']): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = ++this.calls;
      (this.worker ??= this.spawn()).postMessage({ id, work } satisfies Call);
      this.waiting.set(id, { resolve, reject });
    });
  }

  async close(): Promise<void> {
    const { worker } = this;
    if (worker) await this.call('disconnect').finally(() => worker.terminate());
  }

  /** A worker that has died is replaced at the next call. */
  private spawn(): Worker {
    const worker = new Worker(new URL('./db-worker.js', import.meta.url), { workerData: this.file });
    let cause = new Error('The database thread ended');
    worker.on('message', ({ id, result, error }: Answer) => {
      const caller = this.waiting.get(id);
      this.waiting.delete(id);
      if (error) caller?.reject(Object.assign(new Error(error.message), error));
      else caller?.resolve(result);
    });
    worker.on('error', (error) => (cause = error));
    worker.on('exit', () => {
      this.worker = undefined;
      for (const caller of this.waiting.values()) caller.reject(cause);
      this.waiting.clear();
    });
    return worker;
  }
}

export function connectInWorker(file: string): Database {
  const thread = new Thread(file);
  const lazy = (query: Query): LazyQuery => ({ query, then: (...handlers) => thread.call(query).then(...handlers) });
  const model = (name: string): object =>
    new Proxy({}, { get: (_, method: string) => (args: unknown) => lazy({ model: name, method, args }) });
  const own: Record<string | symbol, unknown> = {
    $transaction: (queries: LazyQuery[]) => thread.call(queries.map(({ query }) => query)),
    $disconnect: () => thread.close(),
  };
  const isModel = (key: string | symbol): key is string => typeof key === 'string' && /^(?!then$)[a-z]/.test(key);
  return new Proxy(own, { get: (_, key) => (isModel(key) ? model(key) : own[key]) }) as Database;
}
