import { pointAnswer } from '@/lib/api/answers';
import { importAnswer, listingChange, pointListQuery } from '@/lib/api/point-list';
import { POINT_LIST_LIMITS } from '@/lib/model/point-list';
import type { PointListFollower } from './follower';
import type { PointListQueue } from './queue';
import type { Station } from '../../station/api';
import { bytesOf, FILE_TYPES, languageOf } from '../../web/files';
import { route, type Route } from '../../web/route';
import { pointOf } from '../../web/point-parameters';

export function pointListRoutes({ panels }: Station, queue: PointListQueue, follower: PointListFollower): Route[] {
  const upload = { mb: POINT_LIST_LIMITS.mb, types: Object.values(FILE_TYPES) };
  return [
    route({
      method: 'GET',
      path: '/point-list',
      access: 'admin',
      summary: 'The point list, as a CSV or XLSX file',
      query: pointListQuery,
      async answer({ call, who, query }) {
        const asked = query();
        const file = await queue.run((jobs) =>
          jobs.export({ ...asked, language: asked.language ?? languageOf(call, who) }),
        );
        return call.body(new Uint8Array(file), 200, {
          'Content-Type': FILE_TYPES[asked.format],
          'Content-Disposition': `attachment; filename="points.${asked.format}"`,
        });
      },
    }),
    route({
      method: 'POST',
      path: '/point-list/preview',
      access: 'admin',
      summary: 'What an import of this file would change',
      remembered: 'never',
      upload,
      answers: importAnswer,
      async answer({ call }) {
        const bytes = await bytesOf(call);
        return call.json(await queue.run((jobs) => jobs.preview(bytes)));
      },
    }),
    route({
      method: 'POST',
      path: '/point-list',
      access: 'admin',
      summary: 'Import a point list, whole or not at all',
      upload,
      answers: importAnswer,
      async answer({ call, who }) {
        const bytes = await bytesOf(call);
        const outcome = await queue.run((jobs) => jobs.import(bytes, who.name));
        await follower.catchUp();
        return call.json(outcome);
      },
    }),
    route({
      method: 'PATCH',
      path: '/panels/:panel/points/:address',
      access: 'admin',
      summary: "Change a point's row of the point list",
      body: listingChange,
      answers: pointAnswer,
      async answer({ call, who, body }) {
        const { panel, point } = pointOf(panels, call);
        const change = await body();
        await queue.run((jobs) => jobs.edit(panel, point.address, change, who.name));
        await follower.catchUp();
        return call.json(pointOf(panels, call).point);
      },
    }),
  ];
}
