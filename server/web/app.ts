import { fileURLToPath } from 'node:url';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type Next } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { secureHeaders } from 'hono/secure-headers';
import type { Logger } from 'pino';
import type { Identity } from '@/lib/model/role';
import { english, text } from '@/lib/words/text';
import type { Guard } from '../auth/guard';
import { Refusal } from '../refusal';
import { HeavyReads } from './heavy-reads';
import type { PeerReader } from './peer';
import type { Repeats } from './repeats';
import { credentialsOf, type Call, type Route, type HttpEnv } from './route';

const BODY_LIMIT_KB = 16;
/** Short, because while it lasts a browser offers no way past a certificate that has run out. */
const ONLY_HTTPS_S = 86_400;
/** The exported console. It holds no data, so it needs no login. */
const CONSOLE = fileURLToPath(new URL('../../dist/console', import.meta.url));
const INTERNAL = {
  status: 500,
  code: 'internal',
  message: english(text('station.error')),
  text: text('station.error'),
} as const;

export type App = Hono<HttpEnv>;

export function createApp(routes: Route[], guard: Guard, repeats: Repeats, peerOf: PeerReader, log: Logger): App {
  const app: App = new Hono();
  const own = ["'self'"];
  const inline = [...own, "'unsafe-inline'"];
  app.use(async (call, next) => {
    await next();
    const policy = call.get('policy');
    if (policy) call.res.headers.set('Content-Security-Policy', policy);
  });
  app.use(
    secureHeaders({
      // A station is often reached over plain HTTP, where these only fill the browser's log.
      strictTransportSecurity: false,
      crossOriginOpenerPolicy: false,
      originAgentCluster: false,
      referrerPolicy: 'same-origin',
      contentSecurityPolicy: {
        defaultSrc: own,
        scriptSrc: inline,
        styleSrc: inline,
        frameAncestors: own,
        baseUri: own,
        formAction: own,
        objectSrc: ["'none'"],
      },
    }),
  );
  app.use(async (call, next) => {
    const { path } = call.req;
    call.set('peer', peerOf(call.env.incoming));
    if (call.get('peer').isSecure) call.header('Strict-Transport-Security', `max-age=${ONLY_HTTPS_S}`);
    const forEver = 'public, max-age=31536000, immutable';
    call.header(
      'Cache-Control',
      path.startsWith('/_next/static/') ? forEver : path.startsWith('/api/') ? 'no-store' : 'no-cache',
    );
    await next();
  });

  app.get('/healthz', (call) => call.json({ status: 'serving' }));
  const heavyReads = new HeavyReads();
  for (const route of routes) {
    app.on(route.method, `/api/v1${route.path}`, (call) => serve(route, call, guard, repeats, heavyReads));
  }
  app.all('/api/*', async (call) => {
    await guard.admit(credentialsOf(call), 'viewer');
    throw new Refusal(
      404,
      'no-such-route',
      text('web.no-such-route', { method: call.req.method, path: call.req.path }),
    );
  });
  app.get('*', serveStatic({ root: CONSOLE }));
  app.get('*', async (call, next) => {
    const page = await serveStatic({ root: CONSOLE, path: '404.html' })(call, next);
    return page && new Response(page.body, { status: 404, headers: page.headers });
  });

  app.onError((error, call) => {
    const isRefusal = error instanceof Refusal;
    if (!isRefusal) log.error({ err: error, method: call.req.method, path: call.req.path }, 'A request failed');
    const { status, code, message, text: messageCode } = isRefusal ? error : INTERNAL;
    return call.json({ error: { code, message, messageCode } }, status);
  });
  return app;
}

async function serve(
  route: Route,
  call: Call,
  guard: Guard,
  repeats: Repeats,
  heavyReads: HeavyReads,
): Promise<Response> {
  let who: Identity | null = null;
  try {
    who = await guard.admit(credentialsOf(call), route.access);
    const { heavy, method, path } = route;
    const respond = (): Promise<Response> => route.respond(call, who);
    const code = typeof heavy === 'object' ? heavy.code : 'busy';
    const hasLeft = (): boolean => call.env.outgoing.destroyed;
    const work = heavy ? () => heavyReads.run(`${method} ${path}`, code, hasLeft, respond) : respond;
    let answer: Response | undefined;
    // Only once the caller is known, so that nobody else can make the station take in a file.
    await limitOf(route)(call, async () => void (answer = await repeats.once(route, call, who?.id, work)));
    return answer as Response;
  } catch (error) {
    if (error instanceof Refusal && route.refused) {
      if (error.code === 'role-too-low') who ??= await guard.identify(credentialsOf(call));
      const known = who;
      if (known && error.status !== 413) await limitOf(route)(call, async () => route.refused?.(call, known, error));
    }
    throw error;
  }
}

function limitOf({ upload }: Route): (call: Call, next: Next) => Promise<unknown> {
  return bodyLimit({
    maxSize: upload ? upload.mb * 2 ** 20 : BODY_LIMIT_KB * 1024,
    onError() {
      if (upload) throw new Refusal(413, 'too-large', text('web.file-too-large', { n: upload.mb }));
      throw new Refusal(413, 'too-large', text('web.body-too-large', { n: BODY_LIMIT_KB }));
    },
  });
}
