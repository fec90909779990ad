// What the routes that integrators use answer. The compiler holds these against the model, and OpenAPI publishes them.

import { z } from 'zod';
import { ACTIONS, POINT_ACTIONS } from '../model/action';
import { CATEGORIES } from '../model/category';
import type { Command } from '../model/command';
import type { StationEvent } from '../model/event';
import type { Contact, Panel } from '../model/panel';
import { HAZARDS, POINT_KINDS, type Point } from '../model/point';
import { textAnswer } from './endpoint';

const time = z.iso.datetime();
const text = z.string().nullable();
const action = z.enum(ACTIONS);
const hazard = z.enum(HAZARDS).nullable();

export const errorAnswer = z.object({
  error: z.object({ code: z.string(), message: z.string(), messageCode: textAnswer }),
});

const panel = z.object({
  id: z.string(),
  name: z.string(),
  model: z.string(),
  link: z.string(),
  status: z
    .enum(['offline', 'syncing', 'online'])
    .describe('Only while online does the absence of an event mean normal'),
  since: time,
  indications: z.array(
    z.enum(['sirens-active', 'silenced', 'evacuation-delay', 'warning-off', 'unsupervised', 'out-of-scan']),
  ),
  revision: z.number().describe("Changes when the list of the panel's points does"),
  lastHeard: time.nullable(),
  parts: z.array(z.object({ name: z.string(), state: z.enum(['read', 'reading', 'unread']) })),
}) satisfies z.ZodType<Panel & Contact>;
export const panelsAnswer = z.object({ panels: z.array(panel) });

export const pointAnswer = z.object({
  address: z.string(),
  name: z.string(),
  label: z.string().describe('The address in words'),
  location: z.string().optional(),
  device: z.string().optional().describe("The point list's kind"),
  kind: z.enum(POINT_KINDS),
  hazard,
  parent: text,
  zone: z.string().optional(),
  group: z.string().optional(),
  value: z.union([z.number(), z.string()]).nullable(),
  unit: z.string().optional(),
  readAt: time.optional(),
  level: z.number().optional(),
  note: z.string().optional(),
  absent: z.boolean().optional(),
  actions: z.array(z.enum(POINT_ACTIONS)),
}) satisfies z.ZodType<Point>;

export const noteAnswer = z.object({ at: time, user: z.string(), text: z.string() });

export const eventAnswer = z.object({
  id: z.string(),
  panel: z.string(),
  address: z.string(),
  name: z.string(),
  label: z.string(),
  location: text,
  ancestors: z.array(z.string()),
  hazard,
  state: z.string(),
  category: z.enum(CATEGORIES),
  detail: text,
  detailCode: textAnswer.nullable(),
  collective: z.boolean().describe('It only sums up or follows from others'),
  active: z.boolean(),
  acknowledged: z.boolean(),
  unanswered: z.boolean().describe('An acknowledge left for it, and the panel did not answer'),
  lastKnown: z.boolean().describe('It may have ended during an outage, and the panel cannot be asked'),
  dismissible: z.boolean().describe('A technician may end it with the action dismiss'),
  raisedAt: time,
  order: z.number().describe('Rises with each new event. An alarm that takes another state or comes back keeps it.'),
  acknowledgeGroup: text,
  resetGroup: text,
  handler: text,
  takenAt: time.nullable().describe('When its handler took it on, unless it has been raised anew since'),
  notes: z.array(noteAnswer),
}) satisfies z.ZodType<StationEvent>;
export const eventsAnswer = z.object({ events: z.array(eventAnswer) });

export const commandAnswer = z.object({
  id: z.string(),
  action,
  panel: z.string(),
  address: z.string(),
  name: z.string(),
  event: text,
  user: z.string(),
  at: time,
  status: z.enum(['pending', 'confirmed', 'delivered', 'unconfirmed', 'failed']),
  problem: text,
  problemCode: textAnswer.nullable(),
}) satisfies z.ZodType<Command>;
