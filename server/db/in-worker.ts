// SQLite blocks the thread that asks it. This stand-in for Prisma has a worker ask, so that a slow disk cannot
// hold up a link or a console.

import type { Database } from './database';
import { Thread } from './thread';

export interface Query {
  model: string;
  method: string;
  args: unknown;
}

export type Work = Query | Query[] | 'disconnect';

/** Like Prisma's own promise, it runs only when awaited, so it can join a transaction instead. */
interface LazyQuery extends PromiseLike<unknown> {
  query: Query;
}

export function connectInWorker(file: string): Database {
  const thread = new Thread<Work>(new URL('./db-worker.js', import.meta.url), file);
  const lazy = (query: Query): LazyQuery => ({ query, then: (...handlers) => thread.call(query).then(...handlers) });
  const model = (name: string): object =>
    new Proxy({}, { get: (_, method: string) => (args: unknown) => lazy({ model: name, method, args }) });
  const own: Record<string | symbol, unknown> = {
    $transaction: (queries: LazyQuery[]) => thread.call(queries.map(({ query }) => query)),
    $disconnect: () => thread.call('disconnect').finally(() => thread.close()),
  };
  const isModel = (key: string | symbol): key is string => typeof key === 'string' && /^(?!then$)[a-z]/.test(key);
  return new Proxy(own, { get: (_, key) => (isModel(key) ? model(key) : own[key]) }) as Database;
}
