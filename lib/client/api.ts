import type { Words } from '../words/words';

const TIMEOUT_MS = 10_000;

export class ApiError extends Error {
  /** `status` is 0 when no answer came, so the request may or may not have arrived. */
  constructor(
    readonly status: number,
    message: string,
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
  const refusal = (json as { error?: { message: string } } | undefined)?.error;
  throw refusal ? new ApiError(response.status, refusal.message) : new ApiError(0, 'The station does not answer.');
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
