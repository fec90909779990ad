import type { ServerResponse } from 'node:http';
import { FILE_TYPES } from '@/lib/api/endpoint';
import { EXPORT_ENDPOINTS, exportQuery, type ExportQuery } from '@/lib/api/history';
import type { Identity } from '@/lib/model/role';
import { text } from '@/lib/words/text';
import type { Download } from '../../journal/export/exports';
import type { ExportRequest } from '../../journal/export/jobs';
import type { History } from '../../journal/history';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { languageOf } from '../files';
import { routesOf, type Call, type Route } from '../route';

/** A download that takes nothing for this long is broken off, so that it blocks no other. */
const STALL_MS = 120_000;

export function exportRoutes({ exports }: History, station: Station): Route[] {
  function requestOf(call: Call, who: Identity, query: ExportQuery): ExportRequest {
    return {
      ...query,
      language: query.language ?? languageOf(call, who),
      panelNames: Object.fromEntries(station.panels.all().map(({ id, name }) => [id, name])),
    };
  }
  return routesOf(EXPORT_ENDPOINTS, {
    async 'GET /history/export'({ call, who, query }) {
      const { outgoing } = call.env;
      const gone = new AbortController();
      if (outgoing.destroyed) gone.abort();
      outgoing.once('close', () => gone.abort());
      const ticket = exportQuery.shape.ticket.safeParse(call.req.query('ticket')).data;
      const download = await exports
        .begin(who.id, ticket, () => requestOf(call, who, query()), gone.signal)
        .catch((error: unknown) => {
          throw gone.signal.aborted ? new Refusal(409, 'cancelled', text('history.export-cancelled')) : error;
        });
      return call.body(streamOf(download, outgoing), 200, {
        'Content-Type': FILE_TYPES[query().format],
        'Content-Disposition': `attachment; filename="${download.name}"`,
        // With chunks, a browser knows a download that broke off from one that is whole.
        'Transfer-Encoding': 'chunked',
        'X-Accel-Buffering': 'no',
      });
    },
    'GET /history/exports/:ticket'({ params, who }) {
      const progress = exports.progressOf(who.id, params.ticket);
      if (!progress) throw new Refusal(404, 'no-such-export', text('history.no-such-export'));
      return progress;
    },
  });
}

function streamOf(download: Download, outgoing: ServerResponse): ReadableStream<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();
  outgoing.setTimeout(STALL_MS, () => outgoing.destroy());
  download
    .pour(async (bytes) => void (bytes.length > 0 && (await writer.write(bytes))))
    .then(() => writer.close())
    // Without the last chunk, the browser marks the download as failed.
    .catch(() => outgoing.destroy());
  return readable;
}
