// The thread in which Prisma's queries run. See in-worker.ts.

import { connect } from './connect';
import type { Prisma } from './generated/client';
import { serveJobs } from './serve-jobs';

export interface Query {
  model: string;
  method: string;
  args: unknown;
}

export interface PrismaJobs {
  query(query: Query): Promise<unknown>;
  transaction(queries: Query[]): Promise<unknown[]>;
  disconnect(): Promise<void>;
}

type Models = Record<string, Record<string, (args: unknown) => Prisma.PrismaPromise<unknown>>>;

serveJobs((file: string): PrismaJobs => {
  const client = connect(file);
  function query({ model, method, args }: Query): Prisma.PrismaPromise<unknown> {
    const prepared = (client as unknown as Models)[model]?.[method]?.(args);
    if (!prepared) throw new Error(`Prisma has no ${model}.${method}`);
    return prepared;
  }
  return {
    query,
    transaction: (queries) => client.$transaction(queries.map(query)),
    disconnect: () => client.$disconnect(),
  };
});
