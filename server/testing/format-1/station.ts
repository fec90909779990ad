// A copy of the data folder that the first release wrote, and a site file for it whose panels stay silent.

import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { vi } from 'vitest';
import type { Workbench } from '../watchroom';

const here = (name: string) => new URL(name, import.meta.url);
/** Past the escalation's second step, and before any end time. */
const DOWN_MS = 10 * 60_000;

export const RELEASED = JSON.parse(readFileSync(here('released.json'), 'utf8'));

/** Commands that start from here on live on the day of that folder, so that nothing in it has run out. */
export async function copyFormat1(bench: Workbench) {
  cpSync(here('data'), bench.data, { recursive: true });
  vi.stubEnv('NODE_OPTIONS', `--import ${here('clock.mjs').href}`);
  vi.stubEnv('CLOCK_SHIFT_MS', String(Date.parse(RELEASED.stoppedAt) + DOWN_MS - Date.now()));

  const notified: { path: string; body: string }[] = [];
  const gateway = createServer((socket) => socket.on('error', () => undefined).resume()).listen(0, '127.0.0.1');
  const webhook = createHttpServer(async (request, response) => {
    notified.push({ path: request.url, body: await text(request) });
    response.end();
  }).listen(0, '127.0.0.1');
  const [udp, spare] = [0, 1].map(() => createSocket('udp4').bind(0, '127.0.0.1'));
  await Promise.all([gateway, webhook, udp, spare].map((each) => once(each, 'listening')));
  const sockets = { GATEWAY_PORT: gateway, WEBHOOK_PORT: webhook, INTERFACE_PORT: udp, LISTEN_PORT: spare };
  const config = join(bench.folder, 'site.yaml');
  const site = readFileSync(here('site.yaml'), 'utf8');
  writeFileSync(
    config,
    site.replace(/\w+_PORT/g, (name) => sockets[name].address().port),
  );
  spare.close();

  return {
    notified,
    config,
    close() {
      vi.unstubAllEnvs();
      for (const each of [gateway, webhook, udp]) each.close();
    },
  };
}

/** JSON is parsed, and a CSV file is split into lines. Of the events, only those that the folder had are kept. */
export async function answerOf(url: string, path: string) {
  const response = await fetch(`${url}/api/v1${path}`, {
    headers: { authorization: `Bearer ${RELEASED.tokens.admin}` },
  });
  if (!response.headers.get('content-type')?.includes('json')) return (await response.text()).split('\r\n');
  const answer = await response.json();
  return path === '/events' ? answer.events.filter(({ raisedAt }) => raisedAt < RELEASED.stoppedAt) : answer;
}
