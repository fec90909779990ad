import { MAINTENANCE_ENDPOINTS } from '@/lib/api/maintenance';
import type { Station } from '../../station/api';
import { pointOf } from '../../web/point-parameters';
import { routesOf, type Route } from '../../web/route';
import type { Maintenance } from './maintenance';

export function maintenanceRoutes(
  { switchings, walkTests, walkStore, health }: Maintenance,
  { panels }: Station,
): Route[] {
  return routesOf(MAINTENANCE_ENDPOINTS, {
    'GET /switched': () => switchings.all(),
    'PUT /switched/:panel/:address': async ({ params, who, body }) =>
      switchings.extend(params.panel, params.address, await body(), who),
    'GET /walk-tests': () => walkStore.summaries(),
    'POST /walk-tests': async ({ who, body }) => walkTests.start(await body(), who),
    'GET /walk-tests/:id': ({ params }) => walkStore.prepared(params.id),
    'POST /walk-tests/:id/end': async ({ params, who, body }) => walkTests.end(params.id, await body(), who),
    async 'GET /panels/:panel/points/:address/tested'({ call }) {
      const { panel, point } = pointOf(panels, call);
      return { testedAt: await walkStore.testedAt(panel, point.address) };
    },
    'GET /detector-health': ({ query }) => health.list(query().panel),
  });
}
