import { z } from 'zod';
import { CATEGORIES } from '../model/category';
import { FRAME_KINDS, LINK_ERRORS } from '../model/frame';
import { textAnswer, type Endpoints } from './endpoint';

const monitorQuery = z.strictObject({ routine: z.enum(['true', 'false']).default('true') });

const frame = z.object({
  id: z.number(),
  at: z.iso.datetime(),
  direction: z.enum(['in', 'out']).nullable(),
  bytes: z.string().describe('In hex'),
  error: z.enum(LINK_ERRORS).nullable(),
  kind: z.enum(FRAME_KINDS),
  text: z.string().optional(),
  textCode: textAnswer.optional(),
  points: z.array(
    z.object({
      panel: z.string(),
      address: z.string(),
      name: z.string(),
      states: z.array(z.object({ state: z.string(), category: z.enum(CATEGORIES) })).optional(),
    }),
  ),
});
export type ShownFrame = z.infer<typeof frame>;

const monitorAnswer = z.object({
  since: z.iso.datetime().describe('When the link was started, and the counts with it'),
  bytes: z.object({ in: z.number(), out: z.number() }),
  errors: z.record(z.enum(LINK_ERRORS), z.number()),
  frames: z.array(frame).describe('The latest 200, newest first'),
});
export type MonitorAnswer = z.infer<typeof monitorAnswer>;

export const MONITOR_ENDPOINTS = {
  'GET /links/:link/monitor': {
    access: 'technician',
    summary: "A link's latest frames, and its errors by cause",
    query: monitorQuery,
    answer: monitorAnswer,
    heavy: true,
  },
  'GET /links/:link/capture': {
    access: 'technician',
    summary: "A link's latest traffic, for watchroom replay",
    answer: { file: ['application/jsonl'] },
  },
} satisfies Endpoints;
