import { PROCEDURE_ENDPOINTS } from '@/lib/api/procedures';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import { routesOf, type Route } from '../../web/route';
import { noSuchProcedure, type Procedures } from './procedures';
import type { Ticks } from './ticks';

export function procedureRoutes(procedures: Procedures, ticks: Ticks): Route[] {
  return routesOf(PROCEDURE_ENDPOINTS, {
    'GET /procedures': async () => (await procedures.list()).all(),
    'GET /procedure-revisions': async () => (await procedures.list()).revisions(),
    'GET /procedures/:id': async ({ params }) => (await procedures.list()).one(params.id) ?? noSuchProcedure(),
    'POST /procedures': async ({ who, body }) => procedures.save(await body(), who.name),
    'PUT /procedures/:id': async ({ params, who, body }) => procedures.save(await body(), who.name, params.id),
    'DELETE /procedures/:id': ({ params, who }) => procedures.remove(params.id, who.name),
    'GET /ticks': () => ticks.all(),
    async 'PUT /events/:id/ticks'({ params, who, body }) {
      const { procedure, step, done } = await body();
      const list = await procedures.list();
      const event = ticks.openEvent(params.id);
      const { steps } = list.get(procedure) ?? noSuchProcedure();
      if (!steps.includes(step)) throw new Refusal(409, 'changed', text('procedure.changed'));
      await ticks.set(event, step, done, who.name);
      return ticks.all();
    },
  });
}
