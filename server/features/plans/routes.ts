import { newMark, planNames } from '@/lib/api/plans';
import { PLAN_LIMITS } from '@/lib/model/plan';
import type { Plans } from './plans';
import type { Station } from '../../station/api';
import { bytesOf } from '../../web/files';
import { parameter, route, type Call, type Route } from '../../web/route';
import { pointOf } from '../../web/point-parameters';

const TYPES: Record<string, string> = { png: 'image/png', jpg: 'image/jpeg', svg: 'image/svg+xml' };
/** For whoever opens a picture's address by itself. */
const SANDBOX = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

export function planRoutes(plans: Plans, { panels }: Station): Route[] {
  const upload = { mb: PLAN_LIMITS.mb, types: Object.values(TYPES) };
  const id = (call: Call): string => parameter(call, 'id');
  return [
    route({
      method: 'GET',
      path: '/plans',
      access: 'viewer',
      summary: 'The floor plans, with their marks',
      answer: ({ call }) => call.json({ plans: plans.all() }),
    }),
    route({
      method: 'POST',
      path: '/plans',
      access: 'admin',
      summary: 'Add a plan',
      query: planNames,
      upload,
      status: 201,
      answer: async ({ call, who, query }) => call.json(await plans.add(query(), await bytesOf(call), who.name), 201),
    }),
    route({
      method: 'PATCH',
      path: '/plans/:id',
      access: 'admin',
      summary: 'Rename a plan',
      body: planNames,
      answer: async ({ call, who, body }) => call.json(await plans.rename(id(call), await body(), who.name)),
    }),
    route({
      method: 'DELETE',
      path: '/plans/:id',
      access: 'admin',
      summary: 'Remove a plan',
      status: 204,
      answer: ({ call, who }) => plans.remove(id(call), who.name).then(() => call.body(null, 204)),
    }),
    route({
      method: 'GET',
      path: '/plans/:id/picture',
      access: 'viewer',
      summary: "A plan's picture",
      async answer({ call }) {
        const plan = plans.get(id(call));
        call.set('policy', SANDBOX);
        // The console names the file in the address, so a tablet still has the plan when the station is lost.
        const cache = call.req.query('file') === plan.file ? 'private, max-age=31536000, immutable' : 'no-store';
        const headers = { 'Content-Type': TYPES[plan.file.slice(-3)] ?? '', 'Cache-Control': cache };
        return call.body((await plans.picture(plan)) as Uint8Array<ArrayBuffer>, 200, headers);
      },
    }),
    route({
      method: 'PUT',
      path: '/plans/:id/picture',
      access: 'admin',
      summary: "Replace a plan's picture, and keep its marks",
      upload,
      answer: async ({ call, who }) => call.json(await plans.replacePicture(id(call), await bytesOf(call), who.name)),
    }),
    route({
      method: 'PUT',
      path: '/plans/:id/marks/:panel/:address',
      access: 'admin',
      summary: 'Place a point, or draw its area',
      body: newMark,
      async answer({ call, who, body }) {
        const { panel, point } = pointOf(panels, call);
        return call.json(await plans.mark(id(call), panel, point.address, (await body()).spots, who.name));
      },
    }),
    route({
      method: 'DELETE',
      path: '/plans/:id/marks/:panel/:address',
      access: 'admin',
      summary: 'Take a point off a plan',
      answer: async ({ call, who }) =>
        call.json(
          await plans.mark(id(call), parameter(call, 'panel'), parameter(call, 'address'), undefined, who.name),
        ),
    }),
  ];
}
