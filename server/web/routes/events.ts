import { EVENT_ENDPOINTS } from '@/lib/api/station';
import type { StationEvent } from '@/lib/model/event';
import { text } from '@/lib/words/text';
import type { History } from '../../journal/history';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import type { JsonPieces } from '../json-pieces';
import { PreparedJson } from '../prepared-json';
import { routesOf, type Route } from '../route';

export function eventRoutes(station: Station, pieces: JsonPieces, { searches }: History): Route[] {
  /** Until an event changes. */
  let open: Promise<PreparedJson<{ events: StationEvent[] }>> | undefined;
  station.subscribe(({ events, closed }) => {
    if (events.length + closed.length > 0) open = undefined;
  });
  return routesOf(EVENT_ENDPOINTS, {
    'GET /events': () =>
      (open ??= pieces.prepare().then(() => new PreparedJson(Buffer.from(`{"events":${pieces.events()}}`)))),
    async 'POST /events/:id/notes'({ params, who, body }) {
      const note = await body();
      const subject = station.image.get(params.id) ?? (await searches.findEvent(params.id));
      if (!subject) throw new Refusal(404, 'no-such-event', text('station.no-such-event'));
      return station.addNote(subject, note.text, who.name);
    },
    'PUT /events/:id/handler': ({ params, who }) => station.setHandling(params.id, who.name, true),
    'DELETE /events/:id/handler': ({ params, who }) => station.setHandling(params.id, who.name, false),
  });
}
