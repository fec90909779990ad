import { z } from 'zod';
import { PLAN_LIMITS, type Plan } from '../model/plan';
import type { Endpoints } from './endpoint';
import { problem } from './problem';
import { revisedFields, revisionsAnswer } from './revised';
import { typedLine } from './typed';

/** By the ending of a plan's `file`. */
export const PICTURE_TYPES: Record<string, string> = { png: 'image/png', jpg: 'image/jpeg', svg: 'image/svg+xml' };
const upload = { mb: PLAN_LIMITS.mb, types: Object.values(PICTURE_TYPES) };

const share = z.number().min(0).max(1);

const planNames = z.object({ building: typedLine(120), floor: typedLine(120) });
const newMark = z.object({
  spots: z
    .array(z.tuple([share, share]))
    .min(1)
    .max(PLAN_LIMITS.corners)
    .refine(({ length }) => length !== 2, problem('plan.three-corners')),
});

const plan = z.object({
  ...revisedFields,
  building: z.string(),
  floor: z.string(),
  file: z.string().describe('Changes with the picture'),
  ratio: z.number().describe("The picture's height by its width"),
  marks: z.array(z.object({ panel: z.string(), address: z.string(), spots: z.array(z.tuple([share, share])) })),
}) satisfies z.ZodType<Plan>;

export const PLAN_ENDPOINTS = {
  'GET /plans': {
    access: 'viewer',
    summary: 'The floor plans, with their marks',
    answer: z.object({ plans: z.array(plan) }),
  },
  'GET /plan-revisions': {
    access: 'viewer',
    summary: 'The revision of each plan, to find those that have changed',
    answer: revisionsAnswer,
  },
  'GET /plans/:id': { access: 'viewer', summary: 'One plan, with its marks', answer: plan },
  'POST /plans': { access: 'admin', summary: 'Add a plan', query: planNames, upload, status: 201, answer: plan },
  'PATCH /plans/:id': { access: 'admin', summary: 'Rename a plan', body: planNames, answer: plan },
  'DELETE /plans/:id': { access: 'admin', summary: 'Remove a plan', answer: null },
  'GET /plans/:id/picture': {
    access: 'viewer',
    summary: "A plan's picture",
    query: z.object({
      file: z.string().optional().describe("With the plan's own `file`, the answer may be cached for good"),
    }),
    answer: { file: upload.types },
  },
  'PUT /plans/:id/picture': {
    access: 'admin',
    summary: "Replace a plan's picture, and keep its marks",
    upload,
    answer: plan,
  },
  'PUT /plans/:id/marks/:panel/:address': {
    access: 'admin',
    summary: 'Place a point, or draw its area',
    body: newMark,
    answer: plan,
  },
  'DELETE /plans/:id/marks/:panel/:address': { access: 'admin', summary: 'Take a point off a plan', answer: plan },
} as const satisfies Endpoints;
