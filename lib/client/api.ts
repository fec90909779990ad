import type { z } from 'zod';
import type { Api } from '../api';
import type { Endpoint, JsonOf, Method, ParameterNames } from '../api/endpoint';
import type { Text } from '../model/text';
import type { Words } from '../words/words';

const TIMEOUT_MS = 10_000;

export class ApiError extends Error {
  /** `status` is 0 when no answer came, so the request may or may not have arrived. */
  constructor(
    readonly status: number,
    message: string,
    readonly code?: string,
    readonly text?: Text,
  ) {
    super(message);
  }
}

async function send<T>(
  method: Method,
  path: string,
  body?: unknown,
  { headers, timeoutMs = TIMEOUT_MS }: { headers?: Record<string, string>; timeoutMs?: number } = {},
): Promise<T> {
  const response = await fetch(`/api/v1${path}`, {
    method,
    headers: {
      ...(body === undefined || body instanceof Blob ? {} : { 'Content-Type': 'application/json' }),
      ...headers,
    },
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(timeoutMs),
  }).catch(() => {
    throw new ApiError(0, 'The station does not answer.');
  });
  if (response.status === 204) return undefined as T;
  const json: unknown = await response.json().catch(() => undefined);
  if (response.ok && json !== undefined) return json as T;
  const refusal = (json as { error?: { message: string; code: string; messageCode: Text } } | undefined)?.error;
  if (!refusal) throw new ApiError(0, 'The station does not answer.');
  throw new ApiError(response.status, refusal.message, refusal.code, refusal.messageCode);
}

interface Undecided {
  content: string;
  path: string;
  key: string;
}

/** The last request about each subject, for as long as nobody knows whether it was carried out. */
const undecided = new Map<string, Undecided>();

interface Once {
  /** What it is about, if its path may change between tries. A key holds for one path, so a retry takes the first. */
  subject?: string;
  /** What tells one file from another, if the body is one. */
  content?: unknown;
  timeoutMs?: number;
}

async function sendOnce<T>(
  method: Method,
  path: string,
  body?: unknown,
  { subject = path, content: meant = body, timeoutMs }: Once = {},
): Promise<T> {
  const content = JSON.stringify([meant]);
  const last = undecided.get(subject);
  const request = last?.content === content ? last : { content, path, key: randomKey() };
  const decide = (): unknown => undecided.get(subject) === request && undecided.delete(subject);
  undecided.set(subject, request);
  try {
    const answer = await send<T>(method, request.path, body, {
      headers: { 'Idempotency-Key': request.key },
      timeoutMs,
    });
    decide();
    return answer;
  } catch (error) {
    if (!isUnanswered(error)) decide();
    throw error;
  }
}

type QueryValue = string | number | boolean | readonly string[] | undefined;
type Declared<Key extends keyof Api> = Api[Key] extends Endpoint ? Api[Key] : never;

/** The path's parameters, the query and the body, as far as the route declares them. */
export type Parts<Key extends keyof Api> = ([ParameterNames<Key>] extends [never]
  ? { params?: never }
  : { params: Record<ParameterNames<Key>, string> }) &
  (Declared<Key> extends { query: z.ZodType<unknown, infer Query> }
    ? { query?: { [Name in keyof Query]?: QueryValue } }
    : { query?: never }) &
  (Declared<Key> extends { body: z.ZodType<unknown, infer Body> }
    ? { body: Body }
    : Declared<Key> extends { upload: object }
      ? { body: Blob }
      : { body?: never });
export type AnswerOf<Key extends keyof Api> = JsonOf<Declared<Key>>;

type Given<Key extends keyof Api, More> =
  object extends Parts<Key> ? [parts?: Parts<Key> & More] : [parts: Parts<Key> & More];
interface Loose {
  params?: Record<string, string>;
  query?: Record<string, QueryValue>;
  body?: unknown;
}

export function ask<Key extends keyof Api>(
  key: Key,
  ...[parts]: Given<Key, { headers?: Record<string, string>; timeoutMs?: number }>
): Promise<AnswerOf<Key>> {
  return send(methodOf(key), pathOf(key, parts), parts?.body, parts);
}

/** For a request that adds something. A second tap, or a retry after a lost answer, repeats its `Idempotency-Key`. */
export function askOnce<Key extends keyof Api & `${'POST' | 'PUT'} ${string}`>(
  key: Key,
  ...[parts]: Given<Key, Once>
): Promise<AnswerOf<Key>> {
  return sendOnce(methodOf(key), pathOf(key, parts), parts?.body, parts);
}

/** For a link or a picture. */
export function urlOf<Key extends keyof Api & `GET ${string}`>(key: Key, ...[parts]: Given<Key, unknown>): string {
  return `/api/v1${pathOf(key, parts)}`;
}

function methodOf(key: string): Method {
  return key.slice(0, key.indexOf(' ')) as Method;
}

function pathOf(key: string, { params = {}, query = {} }: Loose = {}): string {
  const path = key
    .slice(key.indexOf('/'))
    .replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(params[name] ?? ''));
  const given = Object.entries(query).flatMap(([name, value]) =>
    String(value ?? '') === '' ? [] : [[name, String(value)]],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** The queue of heavy reads was full, and soon will not be. */
export function isBusy(error: unknown): boolean {
  return error instanceof ApiError && error.status === 429;
}

/** The request may have been carried out, and another try may fare better. */
export function isUnanswered(error: unknown): boolean {
  return !(error instanceof ApiError) || error.status === 0 || error.status >= 500;
}

/** The browser fetches the file itself, and the console stays on the screen even if that fails. */
export function startDownload(href: string): void {
  Object.assign(document.createElement('a'), { href, download: '' }).click();
}

/** There is no crypto.randomUUID on plain HTTP. */
export function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

export function errorWords(t: Words, error: Error): string {
  if (error instanceof ApiError && error.status === 0) return t('The station does not answer.');
  return error instanceof ApiError && error.text ? t.text(error.text) : error.message;
}
