// The pieces of which the history's query strings are made.

import { z } from 'zod';
import { problem } from './problem';

/** An empty parameter is the same as none. */
export function parameter<T extends z.ZodType>(schema: T): z.ZodPreprocess<T> {
  return z.preprocess((value) => (value === '' ? undefined : value), schema);
}

/** `kind=raised,ended`, or the parameter repeated. */
export function listOf<const T extends readonly [string, ...string[]]>(
  values: T,
): z.ZodPreprocess<z.ZodOptional<z.ZodArray<z.ZodEnum<{ [Value in T[number]]: Value }>>>> {
  const split = (given: unknown): unknown[] | undefined => {
    const parts = [given ?? []].flat().flatMap((each: unknown) => (typeof each === 'string' ? each.split(',') : each));
    const distinct = [...new Set(parts)].filter((each) => each !== '');
    return distinct.length > 0 ? distinct : undefined;
  };
  return z.preprocess(split, z.array(z.enum(values)).optional());
}

const MOMENT = /^(19[7-9]\d|2\d{3})-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)?)?$/;
const MOMENT_MEND = problem('history.bad-moment');

/** A day or a time in the site's zone, or an instant with `Z` or an offset. */
export const moment = parameter(z.string(MOMENT_MEND).regex(MOMENT, MOMENT_MEND).optional());

/**
 * `from` is included and `to` is not, but a day as `to` includes that whole day. A time that the clocks skip means the
 * moment of the change. Of a time that comes twice, `from` takes the first and `to` the second.
 */
export const period = { from: moment, to: moment };
export interface Period {
  from?: string | undefined;
  to?: string | undefined;
}

export const cursor = parameter(z.coerce.number(problem('history.bad-cursor')).int().positive().optional());

export function pageSize(usual: number, most: number): z.ZodPreprocess<z.ZodDefault<z.ZodCoercedNumber>> {
  const mend = problem('history.bad-limit', { most });
  return parameter(z.coerce.number(mend).int(mend).min(1, mend).max(most, mend).default(usual));
}

export const entryId = parameter(z.coerce.number(problem('history.bad-entry')).int().nonnegative().optional());
export const identifier = parameter(z.string().max(100).optional());
