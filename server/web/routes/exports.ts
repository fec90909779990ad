import type { ServerResponse } from 'node:http';
import { exportQuery, type ExportQuery } from '@/lib/api/history';
import type { Identity } from '@/lib/model/role';
import type { Download } from '../../journal/export/exports';
import type { Order } from '../../journal/export/jobs';
import type { History } from '../../journal/history';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { FILE_TYPES, languageOf } from '../files';
import { parameter, route, type Call, type Route } from '../route';

/** A download that takes nothing for this long gives up its place. */
const STALL_MS = 120_000;

export function exportRoutes({ exports }: History, station: Station): Route[] {
  function orderOf(call: Call, who: Identity, query: ExportQuery): Order {
    return {
      ...query,
      language: query.language ?? languageOf(call, who),
      panelNames: Object.fromEntries(station.panels.all().map(({ id, name }) => [id, name])),
    };
  }
  return [
    route({
      method: 'GET',
      path: '/history/export',
      access: 'viewer',
      summary: 'Download the entries of a filter as CSV or XLSX',
      query: exportQuery,
      async answer({ call, who, query }) {
        const { outgoing } = call.env;
        const gone = new AbortController();
        if (outgoing.destroyed) gone.abort();
        outgoing.once('close', () => gone.abort());
        const ticket = exportQuery.shape.ticket.safeParse(call.req.query('ticket')).data;
        const download = await exports
          .begin(who.id, ticket, () => orderOf(call, who, query()), gone.signal)
          .catch((error: unknown) => {
            throw gone.signal.aborted ? new Refusal(409, 'cancelled', 'The export was cancelled.') : error;
          });
        return call.body(streamOf(download, outgoing), 200, {
          'Content-Type': FILE_TYPES[query().format],
          'Content-Disposition': `attachment; filename="${download.name}"`,
          // With chunks, a browser knows a download that broke off from one that is whole.
          'Transfer-Encoding': 'chunked',
          'X-Accel-Buffering': 'no',
        });
      },
    }),
    route({
      method: 'GET',
      path: '/history/exports/:ticket',
      access: 'viewer',
      summary: "The progress of the caller's export",
      answer({ call, who }) {
        const progress = exports.progressOf(who.id, parameter(call, 'ticket'));
        if (!progress) throw new Refusal(404, 'no-such-export', 'There is no such export.');
        return call.json(progress);
      },
    }),
  ];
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
