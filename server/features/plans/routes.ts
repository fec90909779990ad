import { PICTURE_TYPES, PLAN_ENDPOINTS } from '@/lib/api/plans';
import type { Station } from '../../station/api';
import { bytesOf } from '../../web/files';
import { pointOf } from '../../web/point-parameters';
import { routesOf, type Route } from '../../web/route';
import { noSuchPlan, type Plans } from './plans';

/** For whoever opens a picture's address by itself. */
const SANDBOX = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

export function planRoutes(plans: Plans, { panels }: Station): Route[] {
  return routesOf(PLAN_ENDPOINTS, {
    'GET /plans': async () => (await plans.list()).all(),
    'GET /plan-revisions': async () => (await plans.list()).revisions(),
    'GET /plans/:id': async ({ params }) => (await plans.list()).one(params.id) ?? noSuchPlan(),
    'POST /plans': async ({ call, who, query }) => plans.add(query(), await bytesOf(call), who.name),
    'PATCH /plans/:id': async ({ params, who, body }) => plans.rename(params.id, await body(), who.name),
    'DELETE /plans/:id': ({ params, who }) => plans.remove(params.id, who.name),
    async 'GET /plans/:id/picture'({ call, params, query }) {
      const { file } = (await plans.list()).get(params.id) ?? noSuchPlan();
      call.set('policy', SANDBOX);
      // The console names the file in the address, so a tablet still has the picture when the station is lost.
      const cache = query().file === file ? 'private, max-age=31536000, immutable' : 'no-store';
      const headers = { 'Content-Type': PICTURE_TYPES[file.slice(-3)] ?? '', 'Cache-Control': cache };
      return call.body(call.req.method === 'HEAD' ? '' : await plans.pictures.read(file), 200, headers);
    },
    'PUT /plans/:id/picture': async ({ call, params, who }) =>
      plans.replacePicture(params.id, await bytesOf(call), who.name),
    async 'PUT /plans/:id/marks/:panel/:address'({ call, params, who, body }) {
      const { panel, point } = pointOf(panels, call);
      return plans.setMark(params.id, { panel, address: point.address, ...(await body()) }, who.name);
    },
    'DELETE /plans/:id/marks/:panel/:address': ({ params, who }) => plans.removeMark(params.id, params, who.name),
  });
}
