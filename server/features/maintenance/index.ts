import { join } from 'node:path';
import { DATABASE_FILE } from '../../storage/names';
import { remote } from '../../storage/remote';
import { defineFeature } from '../feature';
import type { MaintenanceJobs } from './jobs';
import { createMaintenance } from './maintenance';
import { maintenanceRoutes } from './routes';

export { TRENDS, weekOf, type Trends } from './trends';

/** Short, since the worker's heap is large after a large site's health list. */
const WORKER_IDLE_MS = 5000;

export const maintenance = defineFeature({
  name: 'maintenance',
  create(context) {
    const file = join(context.dataFolder, DATABASE_FILE);
    const parts = createMaintenance(context, remote<MaintenanceJobs>('maintenance', file, { idleMs: WORKER_IDLE_MS }));
    const { load, start, stop } = parts;
    return { routes: maintenanceRoutes(parts, context.station), load, start, stop };
  },
});
