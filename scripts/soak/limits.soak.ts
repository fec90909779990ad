// Whatever is past its limit is refused before the rest of it has been sent.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { print, timed } from '../kit/figures';
import type Soak from './kit/soak';
import { World } from './kit/world';

const MB = 2 ** 20;

export default async function limits(soak: Soak): Promise<void> {
  const world = await World.build(soak);
  const { product } = world;
  await product.serve();
  const known = { authorization: `Bearer ${product.token}` };
  const huge = { 'content-length': 5000 * MB };
  const cases: [what: string, path: string, headers: OutgoingHttpHeaders, sent: number, status: number][] = [
    ['A command of 5 GB', '/commands', { ...known, ...huge }, 1, 413],
    ['A command without an end', '/commands', known, 64 * 1024, 413],
    ['A sign-in of 5 GB', '/session', huge, 1, 413],
    ['A point list of 5 GB', '/point-list', { ...known, ...huge }, 1, 413],
    ['A plan without an end', '/plans?building=a&floor=b', known, 21 * MB, 413],
    ["A stranger's upload", '/plans?building=a&floor=b', huge, 1, 401],
    ['Headers of 100 KB', '/session', { cookie: 'a'.repeat(100_000) }, 1, 431],
  ];
  for (const [what, path, headers, sent, status] of cases) {
    const asking = request(`${product.url}/api/v1${path}`, { method: 'POST', headers, agent: false }).on(
      'error',
      () => undefined,
    );
    const ms = await timed(async () => {
      asking.write(Buffer.alloc(sent, ' '));
      const [answer] = (await once(asking, 'response', { signal: AbortSignal.timeout(30_000) })) as [IncomingMessage];
      assert.equal(answer.statusCode, status, what);
    });
    asking.destroy();
    print(what, `${status} after ${Math.round(ms)} ms`);
  }
  const socket = await product.connect();
  const ms = await timed(() => new Promise((resolve) => socket.once('disconnect', resolve).send('a'.repeat(MB))));
  print('A socket message of 1 MB', `closed after ${Math.round(ms)} ms`);
  for (const link of world.links) world.alarm(link);
  await world.agrees();
  await world.close();
}
