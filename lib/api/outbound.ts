import { z } from 'zod';

const problem = z.string().nullable();

const channel = z.object({
  id: z.string(),
  kind: z.enum(['email', 'webhook']),
  to: z.array(z.string()),
  waiting: z.number().describe('Destinations with a message in the outbox'),
  problem,
  unreached: z
    .array(z.object({ to: z.string(), problem: z.string(), isFailing: z.boolean() }))
    .describe('The e-mail addresses for which the last attempt failed'),
  isFailing: z.boolean().describe('It has raised a fault'),
});
export type ChannelState = z.infer<typeof channel>;

export const outboundAnswer = z.object({
  channels: z.array(channel),
  mqtt: z.object({ topic: z.string(), problem }).nullable(),
  deadMan: z.object({ isHealthy: z.boolean(), problem }).nullable(),
});
export type OutboundState = z.infer<typeof outboundAnswer>;

export const testAnswer = z.object({ results: z.array(z.object({ to: z.string(), problem })) });
export type TestOutcome = z.infer<typeof testAnswer>;
