import { z } from 'zod';
import { CATEGORIES } from '../model/category';
import { PLAN_LIMITS } from '../model/plan';
import { PROCEDURE_LIMITS } from '../model/procedure';

const line = (length: number): z.ZodString => z.string().trim().min(1).max(length);
const share = z.number().min(0).max(1);

export const planNames = z.object({ building: line(120), floor: line(120) });
export const newMark = z.object({
  spots: z
    .array(z.tuple([share, share]))
    .min(1)
    .max(PLAN_LIMITS.corners)
    .refine(({ length }) => length !== 2, 'An area needs three corners'),
});

const { steps, phones, lineLength, hazardsLength } = PROCEDURE_LIMITS;
export const newProcedure = z.object({
  panel: line(100).nullable().default(null),
  address: line(100).nullable().default(null),
  categories: z.array(z.enum(CATEGORIES)).min(1, 'Choose at least one').max(CATEGORIES.length),
  steps: z
    .array(line(lineLength))
    .max(steps)
    .refine((all) => new Set(all).size === all.length, 'A step is there twice')
    .default([]),
  hazards: z.string().trim().max(hazardsLength).default(''),
  phones: z
    .array(
      z.object({
        name: z.string().trim().max(80),
        number: z
          .string()
          .trim()
          .regex(/^\+?[\d(][\d ()./-]{0,29}$/, 'End each line with a number'),
      }),
    )
    .max(phones)
    .default([]),
});
export type NewProcedure = z.infer<typeof newProcedure>;

export const newTick = z.object({ procedure: line(100), step: line(lineLength), done: z.boolean() });
