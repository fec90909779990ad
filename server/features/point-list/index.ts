import type { Site } from '../../site/schema';
import type { Sql } from '../../storage/sql';
import { defineFeature } from '../feature';
import { PointListFollower } from './follower';
import type { PointListJobs } from './jobs';
import { PointListQueue } from './queue';
import { pointListRoutes } from './routes';

export type { PointListJobs };

/** For the command line, which does the work itself. The libraries for spreadsheets load only then. */
export async function openPointList(sql: Sql, site: Site): Promise<PointListJobs> {
  return new (await import('./jobs')).PointListJobs(sql, site);
}

export const pointList = defineFeature({
  name: 'point-list',
  create({ station, database, dataFolder, log }) {
    const follower = new PointListFollower(database, station, log);
    const queue = new PointListQueue(dataFolder);
    return {
      routes: pointListRoutes(station, queue, follower),
      load: () => follower.catchUp(),
      configure: (site) => queue.configure(site),
      stop: () => follower.stop(),
    };
  },
});
