// Twice is once: a POST that is repeated with its Idempotency-Key gets the first answer, and does nothing more.

import { z } from 'zod';
import { text } from '@/lib/words/text';
import type { RecordStore, RecordType } from '../journal/record-store';
import { Refusal } from '../refusal';
import type { Call, Route } from './route';

const KEY_LIMIT = 200;
const LIFETIME_MS = 24 * 3_600_000;
const ANSWER_LIMIT = 2000;
/** Of all the answers' bodies together, in characters. */
const MEMORY_LIMIT = 32 * 2 ** 20;
/** A longer body stays in memory, since each start reads all that is stored. */
const STORED_BODY_LIMIT = 16 * 1024;

export interface FirstAnswer {
  /** A digest of the request's query and body. */
  request: string;
  at: number;
  status: number;
  headers: [string, string][];
  body: string;
}

export const FIRST_ANSWERS: RecordType<FirstAnswer> = {
  name: 'answers',
  version: 1,
  schema: z.object({
    request: z.string(),
    at: z.number(),
    status: z.number(),
    headers: z.array(z.tuple([z.string(), z.string()])),
    body: z.string(),
  }),
};

export function honoursKey({ method, remembered }: Route): boolean {
  return remembered === undefined ? method === 'POST' : remembered !== 'never';
}

export function idempotencyKeyOf(call: Call): string | undefined {
  const key = call.req.header('idempotency-key') || undefined;
  if (key && key.length > KEY_LIMIT) {
    throw new Refusal(400, 'malformed', text('web.key-too-long', { n: KEY_LIMIT }));
  }
  return key;
}

/** A route fails by throwing, so only good answers are remembered and a failed attempt may be tried again. */
export class Repeats {
  /** Oldest first. */
  private readonly answers: Map<string, FirstAnswer>;
  private readonly underWay = new Map<string, Promise<FirstAnswer>>();

  constructor(private readonly stored: RecordStore<FirstAnswer>) {
    this.answers = new Map(stored.entries().sort(([, a], [, b]) => a.at - b.at));
  }

  /** `caller` is the id of a user or a token, and undefined on a public route. */
  async once(route: Route, call: Call, caller: string | undefined, work: () => Promise<Response>): Promise<Response> {
    const key = honoursKey(route) && idempotencyKeyOf(call);
    if (!key) return work();
    const id = await digestOf(JSON.stringify([caller, call.req.path, key]));
    const request = await digestOf(new URL(call.req.url).search + (await digestOf(await call.req.arrayBuffer())));
    this.forgetOld();
    const isStored = route.remembered !== 'in-memory';
    const first = await (this.answers.get(id) ?? this.underWay.get(id) ?? this.begin(id, request, isStored, work));
    if (first.request !== request) {
      throw new Refusal(409, 'key-reused', text('web.key-reused'));
    }
    return new Response(first.body || null, first);
  }

  private begin(id: string, request: string, isStored: boolean, work: () => Promise<Response>): Promise<FirstAnswer> {
    const attempt = work()
      .then(async (response) => {
        const { status, headers } = response;
        const answer = { request, at: Date.now(), status, headers: [...headers], body: await response.text() };
        this.answers.set(id, answer);
        if (isStored && answer.body.length <= STORED_BODY_LIMIT) void this.stored.set(id, answer);
        return answer;
      })
      .finally(() => this.underWay.delete(id));
    this.underWay.set(id, attempt);
    return attempt;
  }

  private forgetOld(): void {
    let size = [...this.answers.values()].reduce((sum, { body }) => sum + body.length, 0);
    for (const [id, { at, body }] of this.answers) {
      if (this.answers.size <= ANSWER_LIMIT && size <= MEMORY_LIMIT && Date.now() - at < LIFETIME_MS) return;
      size -= body.length;
      this.answers.delete(id);
      if (this.stored.get(id)) void this.stored.set(id, undefined);
    }
  }
}

/** Made off the drivers' thread, since a body may be a large file. */
async function digestOf(content: string | ArrayBuffer): Promise<string> {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return Buffer.from(await crypto.subtle.digest('SHA-256', bytes)).toString('base64url');
}
