import { newNote } from '@/lib/api/events';
import type { History } from '../../journal/history';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/station';
import { bodyOf, parameter, type Route } from '../route';

export function eventRoutes(station: Station, { searches }: History): Route[] {
  const handler = (method: 'PUT' | 'DELETE'): Route => ({
    method,
    path: '/events/:id/handler',
    access: 'operator',
    async answer(call, who) {
      await station.handling.setHandling(parameter(call, 'id'), who.name, method === 'PUT');
      return call.body(null, 204);
    },
  });
  return [
    { method: 'GET', path: '/events', access: 'viewer', answer: (call) => call.json({ events: station.events() }) },
    {
      method: 'POST',
      path: '/events/:id/notes',
      access: 'operator',
      async answer(call, who) {
        const id = parameter(call, 'id');
        const { text } = await bodyOf(call, newNote);
        const subject = station.image.get(id) ?? (await searches.findEvent(id));
        if (!subject) throw new Refusal(404, 'no-such-event', 'There is no such event.');
        return call.json(await station.handling.addNote(subject, text, who.name), 201);
      },
    },
    handler('PUT'),
    handler('DELETE'),
  ];
}
