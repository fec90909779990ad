import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { bearer, client, Workbench } from '../testing/watchroom';

const bench = new Workbench();
let call, document;

beforeAll(async () => {
  const token = bench.token('admin');
  call = client((await bench.start(['demo'])).url, bearer(token));
  document = (await call('GET', '/openapi.json')).body;
});
afterAll(() => bench.clear());

test('the document is valid OpenAPI 3.1', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
});

test("it has the requests' own limits, and knows what may be left out", () => {
  const { parameters } = document.paths['/history'].get;
  expect(parameters.filter(({ required }) => required)).toEqual([]);
  expect(parameters.find(({ name }) => name === 'limit').schema).toMatchObject({ maximum: 1000 });
  expect(document.paths['/events/{id}/notes'].post.requestBody.content['application/json'].schema).toMatchObject({
    properties: { text: { maxLength: 500 } },
    required: ['text'],
  });
});

test('real answers fit it, and have no field that it lacks', async () => {
  const event = await vi.waitFor(async () => {
    await call('PUT', '/simulation/scenarios/fire', { running: true });
    return (await call('GET', '/events')).body.events.find(({ category }) => category === 'alarm') ?? expect.fail();
  }, 60_000);
  const { panel, address, id } = event;
  for (const [method, path, body] of [
    ['post', '/events/{id}/notes', { text: 'Looking' }],
    ['post', '/commands', { action: 'acknowledge', event: id }],
    ...['/panels', '/panels/{panel}/points', '/panels/{panel}/points/{address}', '/events', '/history'].map((path) => [
      'get',
      path,
    ]),
  ]) {
    const answer = await call(
      method,
      path.replace(/\{(\w+)\}/g, (_, name) => ({ panel, address, id })[name]),
      body,
    );
    const { schema } = document.paths[path][method].responses[answer.status].content['application/json'];
    const strict = JSON.parse(JSON.stringify(schema), (_, value) =>
      Object.keys(value?.properties ?? {}).length > 0 ? { ...value, additionalProperties: false } : value,
    );
    expect(z.fromJSONSchema(strict).safeParse(answer.body).error, path).toBeUndefined();
  }
});
