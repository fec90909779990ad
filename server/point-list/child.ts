// The process that does one job on the point list. See in-child.ts.

import { constants, setPriority } from 'node:os';
import { Sql } from '../db/sql';
import { Refusal } from '../refusal';
import type { Answer, Order } from './in-child';
import { PointListJobs } from './jobs';

async function perform({ file, site, job, args }: Order): Promise<Answer> {
  try {
    const jobs = new PointListJobs(new Sql(file), site) as unknown as Record<string, (...args: unknown[]) => unknown>;
    return { result: await jobs[job]?.(...args) };
  } catch (error) {
    const { status, code } = error instanceof Refusal ? error : {};
    return { error: { status, code, message: (error as Error).message } };
  }
}

setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
process.once('message', (order: Order) => void perform(order).then((answer) => process.send?.(answer)));
process.on('disconnect', () => process.exit());
