import { defineFeature } from '../feature';
import { Maintenance } from './maintenance';
import { maintenanceRoutes } from './routes';

export { TRENDS, weekOf, type Trends } from './health';

export const maintenance = defineFeature({
  name: 'maintenance',
  create(context) {
    const running = new Maintenance(context);
    return { routes: maintenanceRoutes(running, context.station), start: () => running.start() };
  },
});
