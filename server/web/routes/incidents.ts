import { INCIDENT_ENDPOINTS } from '@/lib/api/incidents';
import type { History } from '../../journal/history';
import { routesOf, type Route } from '../route';
import { prepared } from './history';

export function incidentRoutes({ reports, journal }: History): Route[] {
  /** No incident has the id 0. */
  const idOf = ({ id }: { id: string }): number => Number(/^\d{1,15}$/.exec(id)?.[0] ?? 0);
  return routesOf(INCIDENT_ENDPOINTS, {
    'GET /incidents': ({ query }) => prepared(reports.incidents(query())),
    'GET /incidents/:id': ({ params, query }) => prepared(reports.story(idOf(params), query())),
    async 'GET /events/:id/incident'({ params, query }) {
      const paging = query();
      // An alarm is shown before it is stored.
      await journal.settled();
      return prepared(reports.storyOfEvent(params.id, paging));
    },
    async 'PUT /incidents/:id/classification'({ params, who, body }) {
      const { verdict, cause, remark } = await body();
      const { id, first } = await reports.incident(idOf(params));
      const { panel, address, name, event } = first;
      const [at, user, text] = [new Date().toISOString(), who.name, remark || null];
      const details = { incident: id, cause: cause ?? undefined };
      await journal.add({ at, kind: 'classified', panel, address, name, event, state: verdict, user, text, details });
      return { verdict, cause: cause ?? null, remark: text, user, at, stored: journal.isStoring };
    },
  });
}
