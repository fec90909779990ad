// Browsers' logins, kept by better-auth. Its own routes are not mounted, so no request can bypass our guard.

import { betterAuth } from 'better-auth/minimal';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { isAPIError } from 'better-auth/api';
import { username } from 'better-auth/plugins/username';
import type { Logger } from 'pino';
import { isLanguage } from '@/lib/model/language';
import { isRole, type Identity } from '@/lib/model/role';
import type { Database } from '../storage/database';
import type { Mode } from '../storage/settings';

const DAY_S = 86_400;

/** Each method that returns strings returns Set-Cookie values. */
export interface Sessions {
  /** Null for a wrong name or password. */
  signIn(name: string, password: string): Promise<string[] | null>;
  /** Clears the cookie even when the database takes no write; the stored session then runs out by itself. */
  signOut(cookie: string): Promise<string[]>;
  /** A session lasts 30 days from its last renewal. */
  renew(cookie: string): Promise<string[]>;
  identify(cookie: string): Promise<Identity | null>;
  idOf(cookie: string): Promise<string | undefined>;
}

export function createSessions(database: Database, secret: string, mode: Mode, log: Logger): Sessions {
  const { api } = betterAuth({
    secret,
    baseURL: 'http://watchroom.invalid',
    database: prismaAdapter(database, { provider: 'sqlite' }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    user: {
      additionalFields: {
        role: { type: 'string', input: false },
        language: { type: 'string', input: false, required: false },
      },
    },
    session: { expiresIn: 30 * DAY_S, updateAge: DAY_S },
    plugins: [username({ minUsernameLength: 2, maxUsernameLength: 80, usernameValidator: () => true })],
    // A station is often reached over plain HTTP, where a browser would drop a Secure cookie: see `setCookies`.
    // Cookies ignore the port, so a demo on the same machine as a real station needs a name of its own.
    advanced: { useSecureCookies: false, cookiePrefix: mode === 'demo' ? 'watchroom-demo' : 'watchroom' },
    telemetry: { enabled: false },
    logger: { log: (level, message) => log.debug({ level }, message) },
  });
  const from = (cookie: string): { headers: Headers } => ({ headers: new Headers({ cookie }) });

  return {
    async signIn(name, password) {
      try {
        const { headers } = await api.signInUsername({ body: { username: name, password }, returnHeaders: true });
        return headers.getSetCookie();
      } catch (error) {
        if (isAPIError(error) && error.statusCode < 500) return null;
        throw error;
      }
    },
    signOut: async (cookie) => (await api.signOut({ ...from(cookie), returnHeaders: true })).headers.getSetCookie(),
    renew: async (cookie) => (await api.getSession({ ...from(cookie), returnHeaders: true })).headers.getSetCookie(),
    idOf: async (cookie) => (await api.getSession({ ...from(cookie), query: { disableRefresh: true } }))?.session.id,
    async identify(cookie) {
      const user = (await api.getSession({ ...from(cookie), query: { disableRefresh: true } }))?.user;
      if (!user || !isRole(user.role)) return null;
      return {
        id: user.id,
        name: user.name,
        role: user.role,
        language: isLanguage(user.language) ? user.language : undefined,
      };
    },
  };
}
