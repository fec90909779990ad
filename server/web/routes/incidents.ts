import { incidentQuery, newClassification, timelineQuery } from '@/lib/api/incidents';
import type { Classification } from '@/lib/model/incident';
import type { History } from '../../journal/history';
import { parameter, route, type Call, type Route } from '../route';

export function incidentRoutes({ reports, journal }: History): Route[] {
  /** No incident has the id 0. */
  const idOf = (call: Call): number => Number(/^\d{1,15}$/.exec(parameter(call, 'id'))?.[0] ?? 0);
  return [
    route({
      method: 'GET',
      path: '/incidents',
      access: 'viewer',
      summary: 'The incidents, newest first',
      query: incidentQuery,
      answer: async ({ call, query }) => call.json(await reports.incidents(query())),
    }),
    route({
      method: 'GET',
      path: '/incidents/:id',
      access: 'viewer',
      summary: 'An incident and its timeline',
      query: timelineQuery,
      answer: async ({ call, query }) => call.json(await reports.story(idOf(call), query())),
    }),
    route({
      method: 'GET',
      path: '/events/:id/incident',
      access: 'viewer',
      summary: 'The incident of an alarm',
      query: timelineQuery,
      async answer({ call, query }) {
        const paging = query();
        // An alarm is shown before it is stored.
        await journal.settled();
        return call.json(await reports.storyOfEvent(parameter(call, 'id'), paging));
      },
    }),
    route({
      method: 'PUT',
      path: '/incidents/:id/classification',
      access: 'operator',
      summary: 'Say what an incident was',
      body: newClassification,
      remembered: 'stored',
      async answer({ call, who, body }) {
        const { verdict, cause, remark } = await body();
        const { id, first } = await reports.incident(idOf(call));
        const { panel, address, name, event } = first;
        const [at, user, text] = [new Date().toISOString(), who.name, remark || null];
        const details = { incident: id, cause: cause ?? undefined };
        await journal.add({ at, kind: 'classified', panel, address, name, event, state: verdict, user, text, details });
        const classification: Classification = { verdict, cause: cause ?? null, remark: text, user, at };
        return call.json({ ...classification, stored: journal.isStoring });
      },
    }),
  ];
}
