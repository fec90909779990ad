import { eventsAnswer, noteAnswer } from '@/lib/api/answers';
import { newNote } from '@/lib/api/events';
import type { History } from '../../journal/history';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { parameter, route, type Route } from '../route';

export function eventRoutes(station: Station, { searches }: History): Route[] {
  const handler = (method: 'PUT' | 'DELETE'): Route =>
    route({
      method,
      path: '/events/:id/handler',
      access: 'operator',
      summary: method === 'PUT' ? 'Take an event on' : 'Let go of an event',
      status: 204,
      async answer({ call, who }) {
        await station.setHandling(parameter(call, 'id'), who.name, method === 'PUT');
        return call.body(null, 204);
      },
    });
  return [
    route({
      method: 'GET',
      path: '/events',
      access: 'viewer',
      summary: 'All open events',
      answers: eventsAnswer,
      answer: ({ call }) => call.json({ events: station.events() }),
    }),
    route({
      method: 'POST',
      path: '/events/:id/notes',
      access: 'operator',
      summary: 'Add a note to an event',
      body: newNote,
      status: 201,
      answers: noteAnswer,
      async answer({ call, who, body }) {
        const id = parameter(call, 'id');
        const { text } = await body();
        const subject = station.image.get(id) ?? (await searches.findEvent(id));
        if (!subject) throw new Refusal(404, 'no-such-event', 'There is no such event.');
        return call.json(await station.addNote(subject, text, who.name), 201);
      },
    }),
    handler('PUT'),
    handler('DELETE'),
  ];
}
