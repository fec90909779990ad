import { defineFeature } from '../feature';
import { Procedures } from './procedures';
import { procedureRoutes } from './routes';

export type ProceduresApi = Pick<Procedures, 'all' | 'save'>;

export const procedures = defineFeature({
  name: 'procedures',
  create(context) {
    const api = new Procedures(context);
    return { routes: procedureRoutes(api), api: api as ProceduresApi };
  },
});
