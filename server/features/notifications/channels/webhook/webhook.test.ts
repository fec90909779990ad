// Against a real web server on loopback.

import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { english } from '@/lib/words/text';
import { certificate } from '../../../../testing/certificate';
import { eventually } from '../../../../testing/simulated';
import { Workbench } from '../../../../testing/watchroom';
import { request } from '../../http';
import { atOnce, hookTo, httpReceiver, rig } from '../../testing/rig';

test.each([
  [2000, { status: 400 }],
  [1024, { status: 413 }],
  [400, { status: 200, body: '{"ok":false,"error":"msg_too_long"}' }],
])('a message is shortened until it fits %i characters', async (limit, refusal) => {
  const http = await httpReceiver();
  http.answer = ({ body }) => (body.length > limit ? refusal : {});
  const r = rig(atOnce(hookTo(http, { body: '{{title}}\n{{text}}\n{{link}}' })));
  for (let n = 0; n < 30; n++) r.main.begin(`aisle ${n}, ceiling, north side`, 'local-alarm', 'alarm');
  await eventually(() => expect(r.texts()).toEqual(['Notified hook. Events: 30']));
  expect(http.requests.at(-1).body).toMatch(/^Riverside Works: FIRE Name of aisle 0, .*\(\+29\)\n.*\?event=\S+$/s);
});

test.each([
  [{ status: 204 }, undefined],
  [{ body: 'ok' }, undefined],
  [{ body: 'null' }, undefined],
  [{ body: '{"ok":true}' }, undefined],
  [
    { body: '{"ok":false,"error":"channel_not_found"}' },
    { problem: 'The server answered "ok": false (channel_not_found)' },
  ],
  [{ body: '{"ok":false,"error":"No bot /secret-path"}' }, { problem: 'The server answered "ok": false' }],
  [{ status: 503 }, { isRefused: false, waitMs: 0 }],
  [{ status: 429, headers: { 'retry-after': '12' } }, { waitMs: 12_000 }],
  [{ status: 429, headers: { 'retry-after': 'soon' } }, { waitMs: 0 }],
  [
    { status: 503, headers: { 'retry-after': new Date(Date.now() + 3_600_000).toUTCString() } },
    { waitMs: expect.closeTo(3_600_000, -6) },
  ],
])('the answer %j', async (answer, failure) => {
  const http = await httpReceiver();
  http.answer = () => answer;
  const outcome = await request({ url: http.url, body: '', timeoutMs: 30_000 });
  expect(outcome && { ...outcome, problem: english(outcome.problem) }).toEqual(
    failure && expect.objectContaining(failure),
  );
});

test('a Retry-After holds the next attempt, until the channel is set to another server', async () => {
  const [busy, other] = [await httpReceiver(), await httpReceiver()];
  busy.answer = () => ({ status: 429, headers: { 'retry-after': '600' } });
  const r = rig(atOnce(hookTo(busy)));
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.own()[0]?.detail).toBe('Channel hook: HTTP 429'));
  r.configure(atOnce(hookTo(other)));
  await eventually(() => expect([busy.requests.length, other.requests.length]).toEqual([1, 1]));
});

test('an alarm that gets no answer is sent again under its id, before the first request is given up', async () => {
  const http = await httpReceiver();
  http.answer = () => (http.requests.length === 1 ? new Promise(() => undefined) : {});
  const r = rig(atOnce(hookTo(http)), { alarmMs: 300, answerMs: 60_000 });
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.texts()).toEqual(['Notified hook. Events: 1']));
  expect(http.requests[1].headers['webhook-id']).toBe(http.requests[0].headers['webhook-id']);
});

test('placeholders are filled in the headers and the address, and a name stays a text there', async () => {
  const http = await httpReceiver();
  const headers = { Title: '{{title}}', Tags: '{{category}},{{unknown}}' };
  const r = rig(atOnce(hookTo({ url: `${http.url}/push?title={{title}}` }, { headers })));
  r.main.begin('z1\r\nX-Other: &a=1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.texts()).toHaveLength(1));
  r.main.begin('Café ☕', 'local-alarm', 'alarm');
  await eventually(() => expect(r.texts()).toHaveLength(2));
  const title = 'Riverside Works: FIRE Name of z1 X-Other: &a=1';
  expect(http.requests).toMatchObject([
    { path: `/push?title=${encodeURIComponent(title)}`, headers: { title, tags: 'alarm,{{unknown}}' } },
    { headers: { title: `=?UTF-8?B?${Buffer.from('Riverside Works: FIRE Name of Café ☕').toString('base64')}?=` } },
  ]);
});

test('a webhook and the dead man trust the certificate that ca names, and no other', async () => {
  const bench = new Workbench();
  onTestFinished(() => bench.clear());
  const { cert, key, ca } = certificate(bench.folder);
  const https = await httpReceiver({ cert: ca, key: readFileSync(key) });
  const r = rig(atOnce(hookTo(https)));
  expect((await r.notifications.escalation.test('hook', 'admin'))[0].problem).toMatch(/self.signed/i);
  r.configure({ ...atOnce(hookTo(https, { ca: cert })), deadMan: { url: `${https.url}/alive`, ca: cert } });
  expect(await r.notifications.escalation.test('hook', 'admin')).toMatchObject([{ to: '', problem: null }]);
  await eventually(() => expect(https.requests.map(({ path }) => path)).toContain('/alive'));
  r.configure(atOnce(hookTo(https, { ca: `${cert}.gone` })));
  await eventually(() => expect(r.own()[0]?.detail).toContain('Cannot read the file'));
});
