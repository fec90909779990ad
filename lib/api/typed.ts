// Schemas for what a person types.

import { z } from 'zod';

/** A text column would cut the text off at a NUL, and cannot hold half a surrogate pair. */
export function typedText(length: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(length)
    .overwrite((typed) => typed.replace(/[\0\p{Cs}]/gu, '\ufffd'));
}

export const typedLine = (length: number): z.ZodString => typedText(length).min(1);
