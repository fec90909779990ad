import { newProcedure, newTick } from '@/lib/api/plans';
import type { Procedures } from './procedures';
import { parameter, route, type Route } from '../../web/route';

export function procedureRoutes(procedures: Procedures): Route[] {
  return [
    route({
      method: 'GET',
      path: '/procedures',
      access: 'viewer',
      summary: 'The procedures',
      answer: ({ call }) => call.json({ procedures: procedures.all() }),
    }),
    route({
      method: 'POST',
      path: '/procedures',
      access: 'admin',
      summary: 'Add a procedure',
      body: newProcedure,
      status: 201,
      answer: async ({ call, who, body }) => call.json(await procedures.save(await body(), who.name), 201),
    }),
    route({
      method: 'PUT',
      path: '/procedures/:id',
      access: 'admin',
      summary: 'Replace a procedure',
      body: newProcedure,
      answer: async ({ call, who, body }) =>
        call.json(await procedures.save(await body(), who.name, parameter(call, 'id'))),
    }),
    route({
      method: 'DELETE',
      path: '/procedures/:id',
      access: 'admin',
      summary: 'Remove a procedure',
      status: 204,
      answer: ({ call, who }) => procedures.remove(parameter(call, 'id'), who.name).then(() => call.body(null, 204)),
    }),
    route({
      method: 'GET',
      path: '/ticks',
      access: 'viewer',
      summary: 'The steps that are done, for the open events',
      answer: ({ call }) => call.json({ ticks: procedures.ticks() }),
    }),
    route({
      method: 'PUT',
      path: '/events/:id/ticks',
      access: 'operator',
      summary: 'Tick or untick a step',
      body: newTick,
      async answer({ call, who, body }) {
        await procedures.tick(parameter(call, 'id'), await body(), who.name);
        return call.json({ ticks: procedures.ticks() });
      },
    }),
  ];
}
