import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { z } from 'zod';
import type { Endpoint, Endpoints, Method, ParameterNames } from '@/lib/api/endpoint';
import type { Identity } from '@/lib/model/role';
import { text } from '@/lib/words/text';
import type { Credentials } from '../auth/guard';
import { Refusal } from '../refusal';
import { checked } from '../validation';
import type { Peer } from './peer';
import { PreparedJson } from './prepared-json';

/** `policy` takes the place of the usual content security policy. */
export type HttpEnv = { Bindings: HttpBindings; Variables: { peer: Peer; policy?: string } };
export type Call = Context<HttpEnv>;

/** An endpoint with its handler. `routesOf` makes them. */
export interface Route extends Endpoint {
  method: Method;
  /** Under /api/v1. */
  path: string;
  respond(call: Call, who: Identity | null): Promise<Response>;
  refused?(call: Call, who: Identity, refusal: Refusal): Promise<void>;
}

export function credentialsOf(call: Call): Credentials {
  const { req } = call;
  const token = /^Bearer +(.+)$/i.exec(req.header('authorization') ?? '')?.[1];
  return { hosts: call.get('peer').hosts, origin: req.header('origin'), cookie: req.header('cookie'), token };
}

export function addressOf(call: Call): string {
  return call.get('peer').address;
}

export function setCookies(call: Call, cookies: string[]): void {
  const flags = call.get('peer').isSecure ? '; Secure' : '';
  for (const cookie of cookies) call.header('Set-Cookie', cookie + flags, { append: true });
}

async function bodyOf<T extends z.ZodType>(call: Call, schema: T): Promise<z.infer<T>> {
  const json = await call.req.json<unknown>().catch(() => {
    throw new Refusal(400, 'malformed', text('web.not-json'));
  });
  return checked(json, schema);
}

/** A parameter that is given twice is a list, which only some may be. */
function queryOf<T extends z.ZodType>(call: Call, schema: T): z.infer<T> {
  const given = Object.entries(call.req.queries()).map(([key, values]) => [
    key,
    values.length > 1 ? values : values[0],
  ]);
  return checked(Object.fromEntries(given), schema);
}

type Answer<Declared extends Endpoint> = Declared['answer'] extends z.ZodType
  ? z.output<Declared['answer']> | PreparedJson<z.output<Declared['answer']>>
  : Declared['answer'] extends null
    ? unknown
    : Response;

/** `body` and `query` check the request against the declared schemas, so OpenAPI cannot say anything else. */
interface Request<Key extends string, Declared extends Endpoint, Who> {
  call: Call;
  who: Who;
  params: Record<ParameterNames<Key>, string>;
  body: () => Promise<z.output<NonNullable<Declared['body']>>>;
  query: () => z.output<NonNullable<Declared['query']>>;
}

type Answering<Key extends string, Declared extends Endpoint> = (
  request: Request<Key, Declared, Declared['access'] extends 'public' ? null : Identity>,
) => Answer<Declared> | Promise<Answer<Declared>>;

export type Handler<Key extends string, Declared extends Endpoint> =
  | Answering<Key, Declared>
  | {
      answer: Answering<Key, Declared>;
      /** Hears of each refusal of a known caller, the guard's too. */
      refused: (request: Request<Key, Declared, Identity>, refusal: Refusal) => Promise<void>;
    };

/** Each endpoint needs its handler, and each handler gives what its endpoint declares. */
export function routesOf<All extends Endpoints>(
  endpoints: All,
  handlers: { [Key in keyof All & string]: All[Key] extends Endpoint ? Handler<Key, All[Key]> : never },
): Route[] {
  return Object.entries<Endpoint>(endpoints).map(([key, endpoint]) => {
    const [method, path] = key.split(' ') as [Method, string];
    const handler = handlers[key as keyof All & string] as unknown as Handler<string, Endpoint>;
    const { answer, refused } = typeof handler === 'function' ? { answer: handler, refused: undefined } : handler;
    const requestOf = (call: Call, who: Identity | null): Request<string, Endpoint, Identity> => ({
      call,
      who: who as Identity,
      params: call.req.param(),
      body: () => bodyOf(call, endpoint.body ?? z.unknown()),
      query: () => queryOf(call, endpoint.query ?? z.object()),
    });
    const status = statusOf(endpoint);
    return {
      ...{ ...endpoint, method, path },
      refused: refused && ((call, who, refusal) => refused(requestOf(call, who), refusal)),
      async respond(call, who) {
        const given: unknown = await answer(requestOf(call, who));
        if (endpoint.answer === null) return call.body(null, status);
        if (given instanceof PreparedJson) return given.respond(call, status);
        return given instanceof Response ? given : call.json(given as object, status as 200);
      },
    };
  });
}

/** Of a good answer. */
export function statusOf({ status, answer }: Endpoint): 200 | 201 | 202 | 204 {
  return status ?? (answer === null ? 204 : 200);
}
