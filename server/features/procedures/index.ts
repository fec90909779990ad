import { defineFeature } from '../feature';
import { Procedures } from './procedures';
import { procedureRoutes } from './routes';
import { Ticks } from './ticks';

export const procedures = defineFeature({
  name: 'procedures',
  create(context) {
    const api = new Procedures(context);
    return { routes: procedureRoutes(api, new Ticks(context)), api, start: () => api.list() };
  },
});
