// SQLite blocks the thread that asks it. This stand-in for Prisma has a worker ask, so that a slow disk cannot
// hold up a link or a console.

import type { Database } from './database';
import { remote } from './remote';
import type { PrismaJobs, Query } from './worker';

/** Like Prisma's own promise, it runs only when awaited, so it can join a transaction instead. */
interface LazyQuery extends PromiseLike<unknown> {
  query: Query;
}

export function connectInWorker(file: string): Database {
  const worker = remote<PrismaJobs>('storage', file);
  const lazy = (query: Query): LazyQuery => ({ query, then: (...handlers) => worker.query(query).then(...handlers) });
  const model = (name: string): object =>
    new Proxy({}, { get: (_, method: string) => (args: unknown) => lazy({ model: name, method, args }) });
  const own: Record<string | symbol, unknown> = {
    $transaction: (queries: LazyQuery[]) => worker.transaction(queries.map(({ query }) => query)),
    $disconnect: () => worker.disconnect().finally(() => worker.close()),
  };
  const isModel = (key: string | symbol): key is string => typeof key === 'string' && /^(?!then$)[a-z]/.test(key);
  return new Proxy(own, { get: (_, key) => (isModel(key) ? model(key) : own[key]) }) as Database;
}
