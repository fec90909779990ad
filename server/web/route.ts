import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { z } from 'zod';
import type { Identity, Role } from '@/lib/model/role';
import type { Credentials } from '../auth/guard';
import { Refusal } from '../refusal';

export type Call = Context<{ Bindings: HttpBindings }>;
type Answer = Response | Promise<Response>;

/** A route cannot be declared without saying who may use it. Paths are under /api/v1. */
export type Route = { method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'; path: string } & (
  | { access: 'public'; answer(call: Call): Answer }
  | {
      access: Role;
      answer(call: Call, who: Identity): Answer;
      /** Hears of each refusal of a known caller, the guard's too. */
      refused?(call: Call, who: Identity, refusal: Refusal): Promise<void>;
    }
);

export function credentialsOf({ req }: Call): Credentials {
  const token = /^Bearer +(.+)$/i.exec(req.header('authorization') ?? '')?.[1];
  return { host: req.header('host'), origin: req.header('origin'), cookie: req.header('cookie'), token };
}

/** From the connection itself. Any header could be made up. */
export function addressOf(call: Call): string {
  return call.env.incoming.socket.remoteAddress ?? 'unknown';
}

export function parameter(call: Call, name: string): string {
  return call.req.param(name) ?? '';
}

export function setCookies(call: Call, cookies: string[]): void {
  for (const cookie of cookies) call.header('Set-Cookie', cookie, { append: true });
}

export async function bodyOf<T extends z.ZodType>(call: Call, schema: T): Promise<z.infer<T>> {
  const json = await call.req.json<unknown>().catch(() => {
    throw new Refusal(400, 'malformed', 'The body is not JSON.');
  });
  return checked(json, schema);
}

/** A parameter that is given twice is a list, which only some may be. */
export function queryOf<T extends z.ZodType>(call: Call, schema: T): z.infer<T> {
  const given = Object.entries(call.req.queries()).map(([key, values]) => [
    key,
    values.length > 1 ? values : values[0],
  ]);
  return checked(Object.fromEntries(given), schema);
}

export function checked<T extends z.ZodType>(input: unknown, schema: T): z.infer<T> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
  throw new Refusal(400, 'malformed', problems.join('; '));
}
