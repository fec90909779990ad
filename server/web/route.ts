import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { z } from 'zod';
import type { Endpoint, Endpoints, Method, ParameterNames } from '@/lib/api/endpoint';
import type { Identity } from '@/lib/model/role';
import { text } from '@/lib/words/text';
import type { Access, Credentials } from '../auth/guard';
import { Refusal } from '../refusal';
import { checked } from '../validation';
import type { Peer } from './peer';
import { PreparedJson } from './prepared-json';

/** `policy` takes the place of the usual content security policy. */
export type HttpEnv = { Bindings: HttpBindings; Variables: { peer: Peer; policy?: string } };
export type Call = Context<HttpEnv>;
type Responded = Response | Promise<Response>;

type Query = z.ZodObject<Record<string, z.ZodType>>;

/** `body` and `query` check the request against the route's own schemas, so OpenAPI cannot say anything else. */
interface Asked<Who, Body, Filter> {
  call: Call;
  who: Who;
  params: Record<string, string>;
  body: () => Promise<z.infer<Body>>;
  query: () => z.infer<Filter>;
}

/** A route cannot be declared without saying who may use it. Paths are under /api/v1. */
export interface Route<Who extends Access = Access, Body = z.ZodType, Filter = Query> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  access: Who;
  summary: string;
  body?: Body;
  query?: Filter;
  /** The body is a file, of up to `mb` megabytes. */
  upload?: { mb: number; types: string[] };
  /** What each means. */
  headers?: Record<string, string>;
  /**
   * A POST's answer is stored, for a repeat with the same Idempotency-Key. It stays `in-memory` where the request or
   * the answer holds a secret. `never` is for a route that creates nothing, or that keeps its own keys. Any other
   * method honours a key only if it says `stored`.
   */
  remembered?: 'stored' | 'in-memory' | 'never';
  /** Of a good answer, if not 200. */
  status?: 201 | 202 | 204;
  answers?: z.ZodType;
  files?: string[];
  heavy?: Endpoint['heavy'];
  answer(asked: Asked<Who extends 'public' ? null : Identity, Body, Filter>): Responded;
  /** Hears of each refusal of a known caller, the guard's too. */
  refused?(asked: Asked<Identity, Body, Filter>, refusal: Refusal): Promise<void>;
}

export function route<Who extends Access, Body extends z.ZodType = never, Filter extends Query = never>(
  declared: Route<Who, Body, Filter>,
): Route {
  return declared;
}

export function askedOf<Who>({ body, query }: Route, call: Call, who: Who): Asked<Who, z.ZodType, Query> {
  return {
    call,
    who,
    params: call.req.param(),
    body: () => bodyOf(call, body ?? z.unknown()),
    query: () => queryOf(call, query ?? z.object()),
  };
}

export function credentialsOf(call: Call): Credentials {
  const { req } = call;
  const token = /^Bearer +(.+)$/i.exec(req.header('authorization') ?? '')?.[1];
  return { hosts: call.get('peer').hosts, origin: req.header('origin'), cookie: req.header('cookie'), token };
}

export function addressOf(call: Call): string {
  return call.get('peer').address;
}

export function parameter(call: Call, name: string): string {
  return call.req.param(name) ?? '';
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
      refused(request: Request<Key, Declared, Identity>, refusal: Refusal): Promise<void>;
    };

/** Each endpoint needs its handler, and each handler gives what its endpoint declares. */
export function routesOf<All extends Endpoints>(
  endpoints: All,
  handlers: { [Key in keyof All & string]: All[Key] extends Endpoint ? Handler<Key, All[Key]> : never },
): Route[] {
  return Object.entries<Endpoint>(endpoints).map(([key, { answer: declared, ...endpoint }]) => {
    const [method, path] = key.split(' ') as [Method, string];
    const handler = handlers[key as keyof All & string] as unknown as
      Route['answer'] | Pick<Route, 'answer' | 'refused'>;
    const handling = typeof handler === 'function' ? { answer: handler } : handler;
    const status = endpoint.status ?? (declared === null ? 204 : undefined);
    return {
      ...{ ...endpoint, ...handling, method, path, status },
      ...(declared && ('file' in declared ? { files: declared.file } : { answers: declared })),
      async answer(asked) {
        const { call } = asked;
        const answer: unknown = await handling.answer(asked);
        if (declared === null) return call.body(null, status);
        if (answer instanceof PreparedJson) return answer.respond(call, status);
        return answer instanceof Response ? answer : call.json(answer as object, status as 200 | undefined);
      },
    };
  });
}
