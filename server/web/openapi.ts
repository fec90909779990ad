// The API's description, made from the routes themselves.

import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { errorAnswer } from '@/lib/api/answers';
import type { Endpoints } from '@/lib/api/endpoint';
import { version } from '../../package.json';
import { PreparedJson } from './prepared-json';
import { honoursKey } from './repeats';
import { routesOf, statusOf, type Route } from './route';

const PARAMETER = /:(\w+)/g;
const KEY_HEADER = {
  'Idempotency-Key': 'Up to 200 characters. A repeat within 24 hours gets the first answer, and does nothing more.',
};

const OPENAPI_ENDPOINTS = {
  'GET /openapi.json': { access: 'viewer', summary: 'This document', answer: z.object({ openapi: z.string() }) },
} satisfies Endpoints;

/** The routes, and one more that describes them all. */
export function described(routes: Route[]): Route[] {
  let document: Promise<PreparedJson<{ openapi: string }>> | undefined;
  const all: Route[] = [
    ...routes,
    ...routesOf(OPENAPI_ENDPOINTS, {
      'GET /openapi.json': () => (document ??= documentOf(all).then((made) => PreparedJson.of(made))),
    }),
  ];
  return all;
}

async function documentOf(routes: Route[]): Promise<{ openapi: string; [part: string]: unknown }> {
  const paths: Record<string, Record<string, object>> = {};
  for (const each of routes) {
    (paths[each.path.replace(PARAMETER, '{$1}')] ??= {})[each.method.toLowerCase()] = operationOf(each);
    // All schemas at once would hold up the drivers.
    await setImmediate();
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Watchroom', version, description: 'Fields, states and actions may be added in later versions.' },
    servers: [{ url: '/api/v1' }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Refusal: { description: 'The request was refused', content: json(errorAnswer, 'output') } },
    },
  };
}

function operationOf(route: Route): object {
  const { method, path, access, summary, query, body, upload, answer, heavy } = route;
  const headers = { ...(honoursKey(route) && KEY_HEADER), ...route.headers };
  const { properties = {}, required = [] } = query ? schemaOf(query, 'input') : {};
  const file = upload && filesOf(upload.types);
  const content = body ? json(body, 'input') : file;
  const text = { type: 'string' };
  return {
    operationId: method.toLowerCase() + path.replace(/\W+(\w)/g, (_, first: string) => first.toUpperCase()),
    tags: [path.split('/')[1]],
    summary,
    description: access === 'public' ? 'Needs no identity.' : `Needs the role ${access} or higher.`,
    security: access === 'public' ? [] : [{ token: [] }],
    parameters: [
      ...[...path.matchAll(PARAMETER)].map(([, name]) => ({ name, in: 'path', required: true, schema: text })),
      ...Object.entries(properties).map(([name, schema]) => ({
        ...{ name, in: 'query', schema },
        // What is prepared before it is checked counts as required, even where nothing will do.
        required: required.includes(name) && !query?.shape[name]?.safeParse(undefined).success,
      })),
      ...Object.entries(headers).map(([name, description]) => ({ name, in: 'header', description, schema: text })),
    ],
    requestBody: content && { required: true, content },
    responses: {
      [statusOf(route)]: {
        description: summary,
        content: answer === null ? undefined : 'file' in answer ? filesOf(answer.file) : json(answer, 'output'),
      },
      ...(heavy && { 429: { description: 'The queue of heavy reads is full', content: json(errorAnswer, 'output') } }),
      default: { $ref: '#/components/responses/Refusal' },
    },
  };
}

function filesOf(types: string[]): object {
  return Object.fromEntries(types.map((type) => [type, {}]));
}

function json(schema: z.ZodType, io: 'input' | 'output'): object {
  return { 'application/json': { schema: schemaOf(schema, io) } };
}

function schemaOf(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const made = z.toJSONSchema(schema, {
    io,
    // An answer may gain fields.
    override: ({ jsonSchema }) => void (io === 'output' && delete jsonSchema.additionalProperties),
  });
  delete made.$schema;
  return made;
}
