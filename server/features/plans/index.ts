import { defineFeature } from '../feature';
import { Plans } from './plans';
import { planRoutes } from './routes';

export const plans = defineFeature({
  name: 'plans',
  create(context) {
    const api = new Plans(context);
    // Not in `load`, which the links wait for: a large site has a mark for each of its points.
    return { routes: planRoutes(api, context.station), api, start: () => api.list() };
  },
});
