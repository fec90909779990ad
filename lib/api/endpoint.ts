// A route's declaration. The server's checks, OpenAPI and the browser's typed client all come from it.

import { z } from 'zod';
import type { Role } from '../model/role';
import type { Text } from '../model/text';

export type Access = Role | 'public';
export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export type QuerySchema = z.ZodObject<Record<string, z.ZodType>>;

export interface Endpoint {
  access: Access;
  summary: string;
  query?: QuerySchema;
  body?: z.ZodType;
  /** The body is a file, of up to `mb` megabytes. */
  upload?: { mb: number; types: string[] };
  /** The request's own headers, with what each means. */
  headers?: Record<string, string>;
  /** JSON of this shape, a file of one of these media types, or with null nothing. */
  answer: z.ZodType | { file: string[] } | null;
  /** Of a good answer. Without it 200, or 204 for no answer. */
  status?: 201 | 202;
  /**
   * A POST's answer is stored, for a repeat with the same Idempotency-Key. It stays `in-memory` where the request or
   * the answer holds a secret. `never` is for a route that creates nothing, or that keeps its own keys. Any other
   * method honours a key only if it says `stored`.
   */
  remembered?: 'stored' | 'in-memory' | 'never';
  /** Its work grows with the site or the history, so it waits in the queue of heavy reads. A full one gives 429 `busy`, or `code`. */
  heavy?: true | { code: string };
}

/** By method and path, such as `GET /plans/:id`. Paths are under /api/v1. */
export type Endpoints = Record<`${Method} /${string}`, Endpoint>;

export type ParameterNames<Key extends string> = Key extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParameterNames<Tail>
    : Rest
  : never;

export type JsonOf<Declared extends Endpoint> = Declared['answer'] extends z.ZodType
  ? z.output<Declared['answer']>
  : undefined;

export const textAnswer: z.ZodType<Text> = z
  .object({ code: z.string(), values: z.record(z.string(), z.any()).optional() })
  .describe('The same words as a code with its parameters');

export const FILE_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};
