import { FILE_TYPES } from '@/lib/api/endpoint';
import { POINT_LIST_ENDPOINTS } from '@/lib/api/point-list';
import type { Station } from '../../station/api';
import { bytesOf, languageOf } from '../../web/files';
import { pointOf } from '../../web/point-parameters';
import { digestOfBytes } from '../../web/prepared-json';
import { routesOf, type Route } from '../../web/route';
import type { PointListFollower } from './follower';
import type { PointListQueue } from './queue';

export function pointListRoutes({ panels }: Station, queue: PointListQueue, follower: PointListFollower): Route[] {
  /** The latest export, which holds for the same query until a panel's `revision` changes. */
  let exported: { key: string; file: Promise<{ bytes: Uint8Array; etag: string }> } | undefined;
  return routesOf(POINT_LIST_ENDPOINTS, {
    async 'GET /point-list'({ call, who, query }) {
      const asked = { language: languageOf(call, who), ...query() };
      // The command line may have imported a moment ago.
      await follower.catchUp();
      const key = JSON.stringify([asked, panels.all().map(({ revision }) => revision)]);
      if (exported?.key !== key) {
        const file = queue
          .run((jobs) => jobs.export(asked))
          .then(async (bytes) => ({ bytes, etag: `"${await digestOfBytes(bytes)}"` }));
        exported = { key, file };
        file.catch(() => (exported = undefined));
      }
      const { bytes, etag } = await exported.file;
      if (call.req.header('if-none-match') === etag) return call.body(null, 304, { ETag: etag });
      return call.body(bytes as Uint8Array<ArrayBuffer>, 200, {
        ETag: etag,
        'Content-Type': FILE_TYPES[asked.format],
        'Content-Disposition': `attachment; filename="points.${asked.format}"`,
      });
    },
    async 'POST /point-list/preview'({ call }) {
      const bytes = await bytesOf(call);
      return queue.run((jobs) => jobs.preview(bytes));
    },
    async 'POST /point-list'({ call, who }) {
      const bytes = await bytesOf(call);
      const outcome = await queue.run((jobs) => jobs.import(bytes, who.name));
      await follower.catchUp();
      return outcome;
    },
    async 'PATCH /panels/:panel/points/:address'({ call, who, body }) {
      const { panel, point } = pointOf(panels, call);
      const change = await body();
      await queue.run((jobs) => jobs.edit(panel, point.address, change, who.name));
      await follower.catchUp();
      return pointOf(panels, call).point;
    },
  });
}
