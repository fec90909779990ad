// The thread in which queries run. See in-worker.ts.

import { workerData } from 'node:worker_threads';
import { connect } from './connect';
import type { Prisma } from './generated/client';
import type { Query, Work } from './in-worker';
import { answerCalls } from './thread';

type Models = Record<string, Record<string, (args: unknown) => Prisma.PrismaPromise<unknown>>>;

const client = connect(workerData as string);

function prepare({ model, method, args }: Query): Prisma.PrismaPromise<unknown> {
  const query = (client as unknown as Models)[model]?.[method]?.(args);
  if (!query) throw new Error(`Prisma has no ${model}.${method}`);
  return query;
}

answerCalls((work: Work) => {
  if (work === 'disconnect') return client.$disconnect();
  return Array.isArray(work) ? client.$transaction(work.map(prepare)) : prepare(work);
});
