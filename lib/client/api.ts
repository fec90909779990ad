import type { Words } from '../words/words';

const TIMEOUT_MS = 10_000;

export class ApiError extends Error {
  /** `status` is 0 when no answer came, so the request may or may not have arrived. */
  constructor(
    readonly status: number,
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

export async function api<T = void>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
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
  const refusal = (json as { error?: { message: string; code: string } } | undefined)?.error;
  if (!refusal) throw new ApiError(0, 'The station does not answer.');
  throw new ApiError(response.status, refusal.message, refusal.code);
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

/** For a request that adds something. A second tap, or a retry after a lost answer, repeats its `Idempotency-Key`. */
export async function apiOnce<T = void>(
  method: 'POST' | 'PUT',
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
    const answer = await api<T>(method, request.path, body, { headers: { 'Idempotency-Key': request.key }, timeoutMs });
    decide();
    return answer;
  } catch (error) {
    if (!isUnanswered(error)) decide();
    throw error;
  }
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
  return error.message
    .split('\n')
    .map((line) => t.text(line))
    .join('\n');
}
