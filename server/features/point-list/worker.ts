// The process that does one job on the point list. See queue.ts.

import { constants, setPriority } from 'node:os';
import type { Site } from '../../site/schema';
import { serveJobs } from '../../storage/serve-jobs';
import { Sql } from '../../storage/sql';
import { PointListJobs } from './jobs';

export interface WorkerSetup {
  file: string;
  site: Pick<Site, 'timeZone' | 'links'>;
}

setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
serveJobs(({ file, site }: WorkerSetup) => new PointListJobs(new Sql(file), site));
