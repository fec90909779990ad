// The process image, and what people do to it.

import { z } from 'zod';
import { commandAnswer, eventsAnswer, noteAnswer, panelsAnswer, pointAnswer } from './answers';
import { commandRequest } from './commands';
import type { Endpoints } from './endpoint';
import { newNote } from './events';
import { siteFileAnswer } from './site';

const pointsAnswer = z.object({
  points: z.array(pointAnswer),
  tag: z.string().describe('Stands for the whole list as it is now. Pass it as since, to get only what has changed.'),
  difference: z
    .object({
      indexes: z.array(z.number()).describe('For each of points, its place in the whole list'),
      removed: z.array(z.string()).describe('Addresses'),
    })
    .optional()
    .describe('If it is there, points has only those that are new or have changed since'),
});
export type PointsAnswer = z.infer<typeof pointsAnswer>;

export const STATION_ENDPOINTS = {
  'GET /panels': { access: 'viewer', summary: 'The links and panels, with their status', answer: panelsAnswer },
  'GET /panels/:panel/points': {
    access: 'viewer',
    summary: 'The points that are named or have reported',
    query: z.object({ since: z.string().max(100).optional() }),
    answer: pointsAnswer,
  },
  'GET /panels/:panel/points/:address': {
    access: 'viewer',
    summary: 'Any point that the panel could have',
    answer: pointAnswer,
  },
  'GET /points/:address': {
    access: 'viewer',
    summary: 'An address on every panel that could have it',
    answer: z.object({ points: z.array(pointAnswer.extend({ panel: z.string() })) }),
  },
  'GET /site-file': {
    access: 'admin',
    summary: 'When the site file was read, and why a change to it was refused',
    answer: siteFileAnswer,
  },
} satisfies Endpoints;

export const EVENT_ENDPOINTS = {
  'GET /events': { access: 'viewer', summary: 'All open events', answer: eventsAnswer },
  'POST /events/:id/notes': {
    access: 'operator',
    summary: 'Add a note to an event',
    body: newNote,
    status: 201,
    answer: noteAnswer,
  },
  'PUT /events/:id/handler': { access: 'operator', summary: 'Take an event on', answer: null },
  'DELETE /events/:id/handler': { access: 'operator', summary: 'Let go of an event', answer: null },
} satisfies Endpoints;

export const COMMAND_ENDPOINTS = {
  'POST /commands': {
    access: 'operator',
    summary: 'Give a command, which goes now or never',
    body: commandRequest,
    headers: { 'Idempotency-Key': 'Repeated, it returns the first command and sends nothing' },
    remembered: 'never',
    status: 202,
    answer: commandAnswer,
  },
  'GET /commands/:id': { access: 'viewer', summary: 'How a command has fared', answer: commandAnswer },
} satisfies Endpoints;
