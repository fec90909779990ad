import type { SiteFileState } from '@/lib/api/site';
import { STATION_ENDPOINTS } from '@/lib/api/station';
import type { Station } from '../../station/api';
import type { PointLists } from '../point-lists';
import { panelOf, pointOf } from '../point-parameters';
import { routesOf, type Route } from '../route';

export function stationRoutes({ panels }: Station, pointLists: PointLists, siteFile: SiteFileState): Route[] {
  return routesOf(STATION_ENDPOINTS, {
    'GET /panels': () => ({
      panels: panels.all().map((panel) => ({ ...panel, lastHeard: null, parts: [], ...panels.contact(panel.id) })),
    }),
    async 'GET /panels/:panel/points'({ call, query }) {
      const [panel, { since }] = [panelOf(panels, call), query()];
      return since ? pointLists.since(panel, since) : (await pointLists.of(panel)).json;
    },
    'GET /panels/:panel/points/:address': ({ call }) => pointOf(panels, call).point,
    'GET /points/:address': ({ params }) => ({
      points: panels.all().flatMap(({ id }) => {
        const point = panels.point(id, params.address);
        return point ? { panel: id, ...point } : [];
      }),
    }),
    'GET /site-file': () => siteFile,
  });
}
