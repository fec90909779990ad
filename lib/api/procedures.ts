import { z } from 'zod';
import { CATEGORIES } from '../model/category';
import { PROCEDURE_LIMITS, type Procedure, type Tick } from '../model/procedure';
import type { Endpoints } from './endpoint';
import { problem } from './problem';
import { revisedFields, revisionsAnswer } from './revised';
import { typedLine, typedText } from './typed';

const { steps, phones, lineLength, hazardsLength } = PROCEDURE_LIMITS;
export const newProcedure = z.object({
  panel: typedLine(100).nullable().default(null),
  address: typedLine(100).nullable().default(null),
  categories: z.array(z.enum(CATEGORIES)).min(1, problem('procedure.choose-category')).max(CATEGORIES.length),
  steps: z
    .array(typedLine(lineLength))
    .max(steps)
    .refine((all) => new Set(all).size === all.length, problem('procedure.step-twice'))
    .default([]),
  hazards: typedText(hazardsLength).default(''),
  phones: z
    .array(
      z.object({
        name: z.string().trim().max(80),
        number: z
          .string()
          .trim()
          .regex(/^\+?[\d(][\d ()./-]{0,29}$/, problem('procedure.no-number')),
      }),
    )
    .max(phones)
    .default([]),
});
export type NewProcedure = z.infer<typeof newProcedure>;

const newTick = z.object({
  procedure: typedLine(100),
  step: z.string().trim().min(1).max(lineLength),
  done: z.boolean(),
});

const procedure = z.object({
  ...revisedFields,
  panel: z.string().nullable(),
  address: z.string().nullable(),
  categories: z.array(z.enum(CATEGORIES)),
  steps: z.array(z.string()),
  hazards: z.string(),
  phones: z.array(z.object({ name: z.string(), number: z.string() })),
}) satisfies z.ZodType<Procedure>;

const tick = z.object({
  events: z.array(z.string()),
  panel: z.string(),
  address: z.string(),
  category: z.enum(CATEGORIES),
  step: z.string(),
  user: z.string(),
  at: z.iso.datetime(),
}) satisfies z.ZodType<Tick>;
const ticks = z.object({ ticks: z.array(tick) });

export const PROCEDURE_ENDPOINTS = {
  'GET /procedures': {
    access: 'viewer',
    summary: 'The procedures',
    answer: z.object({ procedures: z.array(procedure) }),
  },
  'GET /procedure-revisions': {
    access: 'viewer',
    summary: 'The revision of each procedure, to find those that have changed',
    answer: revisionsAnswer,
  },
  'GET /procedures/:id': { access: 'viewer', summary: 'One procedure', answer: procedure },
  'POST /procedures': {
    access: 'admin',
    summary: 'Add a procedure',
    body: newProcedure,
    status: 201,
    answer: procedure,
  },
  'PUT /procedures/:id': { access: 'admin', summary: 'Replace a procedure', body: newProcedure, answer: procedure },
  'DELETE /procedures/:id': { access: 'admin', summary: 'Remove a procedure', answer: null },
  'GET /ticks': { access: 'viewer', summary: 'The steps that are done, for the open events', answer: ticks },
  'PUT /events/:id/ticks': { access: 'operator', summary: 'Tick or untick a step', body: newTick, answer: ticks },
} as const satisfies Endpoints;
