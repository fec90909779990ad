import { setImmediate } from 'node:timers/promises';
import { MONITOR_ENDPOINTS, type ShownFrame } from '@/lib/api/monitor';
import { text } from '@/lib/words/text';
import { captureOf } from '../../monitor/capture';
import { clockAt, type LinkMonitor, type SeenFrame } from '../../monitor/monitor';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { routesOf, type Route } from '../route';

/** Of one frame. The capture has all of it. */
const SHOWN = { bytes: 512, points: 12 };
/** The drivers get their turn after this many frames have been decoded and named. */
const FRAMES_PER_TURN = 20;

export function monitorRoutes(
  { panels }: Station,
  monitors: ReadonlyMap<string, LinkMonitor>,
  site: { timeZone: string },
): Route[] {
  function monitorOf(id: string): LinkMonitor {
    const monitor = monitors.get(id);
    if (!monitor) throw new Refusal(404, 'no-such-link', text('link.no-such-link', { id }));
    return monitor;
  }

  function shown(frame: SeenFrame): ShownFrame {
    const { id, at, direction, bytes, error = null } = frame;
    const { points = [], ...meaning } = frame.meaning();
    const named = points
      .slice(0, SHOWN.points)
      .map((point) => ({ ...point, name: panels.naming(point.panel, point.address).name }));
    const hex = bytes.toString('hex', 0, SHOWN.bytes);
    return { id, at: clockAt(at), direction, bytes: hex, error, ...meaning, points: named };
  }

  return routesOf(MONITOR_ENDPOINTS, {
    'GET /links/:link/monitor': async ({ params, query }) => {
      const monitor = monitorOf(params.link);
      const frames: ShownFrame[] = [];
      const { since } = monitor;
      const seen = monitor.frames(query().routine === 'true');
      const counts = { bytes: { ...monitor.bytes }, errors: { ...monitor.errors } };
      for (let from = 0; from < seen.length; from += FRAMES_PER_TURN) {
        await setImmediate();
        frames.push(...seen.slice(from, from + FRAMES_PER_TURN).map(shown));
      }
      return { since, ...counts, frames };
    },
    'GET /links/:link/capture': ({ call, params }) => {
      const monitor = monitorOf(params.link);
      const name = `${monitor.link.id}-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}Z.jsonl`;
      const capture = captureOf(monitor, site.timeZone);
      // A portion is written only once the last has been taken, so a slow download holds little memory.
      const body = new ReadableStream<Uint8Array>({
        async pull(stream) {
          const { done, value } = await capture.next();
          if (done) stream.close();
          else stream.enqueue(value);
        },
      });
      return call.body(body, 200, {
        'Content-Type': 'application/jsonl',
        'Content-Disposition': `attachment; filename="${name}"`,
      });
    },
  });
}
