import type { Prisma, PrismaClient } from './generated/client';

/** The part of Prisma that also works across a thread: models' queries, and transactions given as a list. */
export type Database = Pick<PrismaClient, Uncapitalize<Prisma.ModelName> | '$disconnect'> & {
  $transaction(queries: Prisma.PrismaPromise<unknown>[]): Promise<unknown[]>;
};
