// The thread in which queries run. See in-worker.ts.

import { parentPort, workerData } from 'node:worker_threads';
import { connect } from './connect';
import type { Prisma } from './generated/client';
import type { Answer, Call, Query } from './in-worker';

type Models = Record<string, Record<string, (args: unknown) => Prisma.PrismaPromise<unknown>>>;

const client = connect(workerData as string);

function prepare({ model, method, args }: Query): Prisma.PrismaPromise<unknown> {
  const query = (client as unknown as Models)[model]?.[method]?.(args);
  if (!query) throw new Error(`Prisma has no ${model}.${method}`);
  return query;
}

async function answer({ id, work }: Call): Promise<Answer> {
  try {
    if (work === 'disconnect') return { id, result: await client.$disconnect() };
    return { id, result: await (Array.isArray(work) ? client.$transaction(work.map(prepare)) : prepare(work)) };
  } catch (error) {
    const { message, code, meta } = error as { message: string; code?: string; meta?: unknown };
    return { id, error: { message, code, meta: JSON.parse(JSON.stringify(meta ?? null)) as unknown } };
  }
}

parentPort?.on('message', (call: Call) => void answer(call).then((reply) => parentPort?.postMessage(reply)));
