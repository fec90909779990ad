import { fileURLToPath } from 'node:url';
import type { HttpBindings } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { secureHeaders } from 'hono/secure-headers';
import type { Logger } from 'pino';
import type { Identity } from '@/lib/model/role';
import type { Guard } from '../auth/guard';
import { Refusal } from '../refusal';
import { credentialsOf, type Call, type Route } from './route';

const BODY_LIMIT_KB = 16;
/** The exported console. It holds no data, so it needs no login. */
const CONSOLE = fileURLToPath(new URL('../../dist/console', import.meta.url));

export type App = Hono<{ Bindings: HttpBindings }>;

export function createApp(routes: Route[], guard: Guard, log: Logger): App {
  const app: App = new Hono();
  const own = ["'self'"];
  const inline = [...own, "'unsafe-inline'"];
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
      },
    }),
  );
  app.use(async (call, next) => {
    const { path } = call.req;
    const forEver = 'public, max-age=31536000, immutable';
    call.header(
      'Cache-Control',
      path.startsWith('/_next/static/') ? forEver : path.startsWith('/api/') ? 'no-store' : 'no-cache',
    );
    await next();
  });
  app.use(
    bodyLimit({
      maxSize: BODY_LIMIT_KB * 1024,
      onError() {
        throw new Refusal(413, 'too-large', `A body has at most ${BODY_LIMIT_KB} KB.`);
      },
    }),
  );

  app.get('/healthz', (call) => call.json({ status: 'serving' }));
  for (const route of routes) {
    app.on(route.method, `/api/v1${route.path}`, (call) => serve(route, call, guard));
  }
  app.all('/api/*', async (call) => {
    await guard.admit(credentialsOf(call), 'viewer');
    throw new Refusal(404, 'no-such-route', `There is no ${call.req.method} ${call.req.path}.`);
  });
  app.get('*', serveStatic({ root: CONSOLE }));
  app.get('*', async (call, next) => {
    const page = await serveStatic({ root: CONSOLE, path: '404.html' })(call, next);
    return page && new Response(page.body, { status: 404, headers: page.headers });
  });

  app.onError((error, call) => {
    if (error instanceof Refusal)
      return call.json({ error: { code: error.code, message: error.message } }, error.status);
    log.error({ err: error, method: call.req.method, path: call.req.path }, 'A request failed');
    return call.json({ error: { code: 'internal', message: 'The station met an error. Its log has the cause.' } }, 500);
  });
  return app;
}

async function serve(route: Route, call: Call, guard: Guard): Promise<Response> {
  let who: Identity | null = null;
  try {
    who = await guard.admit(credentialsOf(call), route.access);
    return await route.answer(call, who as Identity);
  } catch (error) {
    if (error instanceof Refusal && 'refused' in route) {
      if (error.code === 'role-too-low') who ??= await guard.identify(credentialsOf(call));
      if (who) await route.refused?.(call, who, error);
    }
    throw error;
  }
}
