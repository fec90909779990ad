import { z } from 'zod';
import { newEndTime, newWalkTest, walkTestEnd } from '@/lib/api/maintenance';
import type { Maintenance } from './maintenance';
import type { Station } from '../../station/api';
import { parameter, route, type Route } from '../../web/route';
import { pointOf } from '../../web/point-parameters';

const HEALTH_SHOWN = 2500;

export function maintenanceRoutes(maintenance: Maintenance, { panels }: Station): Route[] {
  const { switchings, walkTests } = maintenance;
  return [
    route({
      method: 'GET',
      path: '/switched',
      access: 'viewer',
      summary: 'Who switched what is off or in test, why, and until when',
      answer: ({ call }) => call.json({ switched: switchings.all() }),
    }),
    route({
      method: 'PUT',
      path: '/switched/:panel/:address',
      access: 'operator',
      summary: 'Set a new end time',
      body: newEndTime,
      status: 204,
      async answer({ call, who, body }) {
        await switchings.extend(parameter(call, 'panel'), parameter(call, 'address'), await body(), who);
        return call.body(null, 204);
      },
    }),
    route({
      method: 'GET',
      path: '/walk-tests',
      access: 'viewer',
      summary: 'The walk tests, newest first',
      answer: ({ call }) => call.json({ tests: walkTests.summaries() }),
    }),
    route({
      method: 'POST',
      path: '/walk-tests',
      access: 'technician',
      summary: 'Put zones or groups in test, and begin to tick their detectors off',
      body: newWalkTest,
      status: 201,
      answer: async ({ call, who, body }) => call.json(await walkTests.start(await body(), who), 201),
    }),
    route({
      method: 'GET',
      path: '/walk-tests/:id',
      access: 'viewer',
      summary: "A walk test's record",
      answer: ({ call }) => call.json(walkTests.get(parameter(call, 'id'))),
    }),
    route({
      method: 'POST',
      path: '/walk-tests/:id/end',
      access: 'technician',
      summary: 'End a walk test, and take its zones out of test',
      body: walkTestEnd,
      answer: async ({ call, who, body }) => call.json(await walkTests.end(parameter(call, 'id'), await body(), who)),
    }),
    route({
      method: 'GET',
      path: '/panels/:panel/points/:address/tested',
      access: 'viewer',
      summary: 'When a point last reported in a walk test',
      answer({ call }) {
        const { panel, point } = pointOf(panels, call);
        return call.json({ testedAt: walkTests.testedAt(panel, point.address) });
      },
    }),
    route({
      method: 'GET',
      path: '/detector-health',
      access: 'viewer',
      summary: `The first ${HEALTH_SHOWN} detectors, those with concerns first`,
      query: z.strictObject({ panel: z.string().max(100).optional() }),
      async answer({ call, query }) {
        const { panel } = query();
        const all = await maintenance.healthOf(panels.all().flatMap(({ id }) => (!panel || id === panel ? id : [])));
        return call.json({ detectors: all.slice(0, HEALTH_SHOWN), total: all.length });
      },
    }),
  ];
}
