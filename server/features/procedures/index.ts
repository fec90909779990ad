import { defineFeature } from '../feature';
import { Procedures } from './procedures';
import { procedureRoutes } from './routes';
import { Ticks } from './ticks';

export type ProceduresApi = Pick<Procedures, 'list' | 'save'>;

export const procedures = defineFeature({
  name: 'procedures',
  create(context) {
    const api = new Procedures(context);
    return { routes: procedureRoutes(api, new Ticks(context)), api: api as ProceduresApi, start: () => api.list() };
  },
});
