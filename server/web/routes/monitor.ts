import { Readable } from 'node:stream';
import { monitorAnswer, monitorQuery, type MonitorAnswer } from '@/lib/api/monitor';
import { captureOf } from '../../monitor/capture';
import { clockAt, type LinkMonitor } from '../../monitor/monitor';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { parameter, route, type Call, type Route } from '../route';

/** The capture has all. */
const SHOWN = { bytes: 512, points: 12 };

export function monitorRoutes(
  { panels }: Station,
  monitors: ReadonlyMap<string, LinkMonitor>,
  site: { timeZone: string },
): Route[] {
  function monitorOf(call: Call): LinkMonitor {
    const id = parameter(call, 'link');
    const monitor = monitors.get(id);
    if (!monitor) throw new Refusal(404, 'no-such-link', `There is no link ${id}.`);
    return monitor;
  }

  return [
    route({
      method: 'GET',
      path: '/links/:link/monitor',
      access: 'technician',
      summary: "A link's latest frames, and its errors by cause",
      query: monitorQuery,
      answers: monitorAnswer,
      answer({ call, query }) {
        const monitor = monitorOf(call);
        const frames = monitor.frames(query().routine === 'true').map((frame) => {
          const { id, at, direction, bytes, error = null } = frame;
          const { kind, text, points = [] } = frame.meaning();
          const named = points
            .slice(0, SHOWN.points)
            .map((point) => ({ ...point, name: panels.naming(point.panel, point.address).name }));
          const hex = bytes.toString('hex', 0, SHOWN.bytes);
          return { id, at: clockAt(at), direction, bytes: hex, error, kind, text, points: named };
        });
        const { since, bytes, errors } = monitor;
        return call.json({ since, bytes, errors, frames } satisfies MonitorAnswer);
      },
    }),
    route({
      method: 'GET',
      path: '/links/:link/capture',
      access: 'technician',
      summary: "A link's latest traffic, for watchroom replay",
      answer({ call }) {
        const monitor = monitorOf(call);
        const name = `${monitor.link.id}-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}Z.jsonl`;
        return call.body(Readable.toWeb(Readable.from(captureOf(monitor, site.timeZone))) as ReadableStream, 200, {
          'Content-Type': 'application/jsonl',
          'Content-Disposition': `attachment; filename="${name}"`,
        });
      },
    }),
  ];
}
