// What the station tells the world beyond its consoles, and how that is going.

import { z } from 'zod';
import { textAnswer, type Endpoints } from './endpoint';

const problem = { problem: z.string().nullable(), problemCode: textAnswer.nullable() };

const channel = z.object({
  id: z.string(),
  kind: z.string().describe("The kind's key in the site file, such as email"),
  kindCode: textAnswer.describe('What people call that kind'),
  to: z.array(z.string()),
  waiting: z.number().describe('Destinations with a notification in their queue'),
  ...problem,
  unreached: z
    .array(z.object({ to: z.string(), problem: z.string(), problemCode: textAnswer, isFailing: z.boolean() }))
    .describe('The recipients for whom the last attempt failed'),
  isFailing: z.boolean().describe('It has raised a fault'),
});
export type ChannelState = z.infer<typeof channel>;

const notificationsAnswer = z.object({
  channels: z.array(channel),
  mqtt: z.object({ topic: z.string(), ...problem }).nullable(),
  deadMan: z.object({ isHealthy: z.boolean(), ...problem }).nullable(),
});
export type NotificationsState = z.infer<typeof notificationsAnswer>;

const testAnswer = z.object({ results: z.array(z.object({ to: z.string(), ...problem })) });
export type TestOutcome = z.infer<typeof testAnswer>;

export const NOTIFICATION_ENDPOINTS = {
  'GET /notifications': {
    access: 'admin',
    summary: "How the channels, the broker and the dead man's address are doing",
    answer: notificationsAnswer,
  },
  'POST /notifications/:channel/test': {
    access: 'admin',
    summary: 'Send a test to all whom the rules name on this channel',
    answer: testAnswer,
  },
} satisfies Endpoints;

export const METRICS_ENDPOINTS = {
  'GET /metrics': {
    access: 'viewer',
    summary: "The station's figures, for Prometheus",
    answer: { file: ['text/plain'] },
  },
} satisfies Endpoints;
