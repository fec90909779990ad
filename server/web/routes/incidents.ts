import { incidentQuery, newClassification, timelineQuery } from '@/lib/api/incidents';
import type { Classification } from '@/lib/model/incident';
import type { History } from '../../journal/history';
import { bodyOf, parameter, queryOf, type Call, type Route } from '../route';

export function incidentRoutes({ studies, journal }: History): Route[] {
  /** No incident has the id 0. */
  const idOf = (call: Call): number => Number(/^\d{1,15}$/.exec(parameter(call, 'id'))?.[0] ?? 0);
  return [
    {
      method: 'GET',
      path: '/incidents',
      access: 'viewer',
      answer: async (call) => call.json(await studies.incidents(queryOf(call, incidentQuery))),
    },
    {
      method: 'GET',
      path: '/incidents/:id',
      access: 'viewer',
      answer: async (call) => call.json(await studies.story(idOf(call), queryOf(call, timelineQuery))),
    },
    {
      method: 'GET',
      path: '/events/:id/incident',
      access: 'viewer',
      async answer(call) {
        const query = queryOf(call, timelineQuery);
        // An alarm is shown before it is stored.
        await journal.settled();
        return call.json(await studies.storyOfEvent(parameter(call, 'id'), query));
      },
    },
    {
      method: 'PUT',
      path: '/incidents/:id/classification',
      access: 'operator',
      async answer(call, who) {
        const { verdict, cause, remark } = await bodyOf(call, newClassification);
        const { id, first } = await studies.incident(idOf(call));
        const { panel, address, name, event } = first;
        const [at, user, text] = [new Date().toISOString(), who.name, remark || null];
        const details = { incident: id, cause: cause ?? undefined };
        await journal.add({ at, kind: 'classified', panel, address, name, event, state: verdict, user, text, details });
        const classification: Classification = { verdict, cause: cause ?? null, remark: text, user, at };
        return call.json({ ...classification, stored: journal.isStoring });
      },
    },
  ];
}
