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
import { hash } from './tokens';

const DAY_S = 86_400;
const COOKIES_REMEMBERED = 5000;

interface StoredUser {
  id: string;
  name: string;
  role: string;
  language?: string | null;
}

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

  /** The session's id for each cookie whose signature better-auth has checked, by the cookie's hash. */
  const verified = new Map<string, string>();

  /** Every request asks this. better-auth costs the drivers' thread several times as much as a query, so it sees a cookie once. */
  async function sessionOf(cookie: string): Promise<{ id: string; user: StoredUser } | undefined> {
    const key = hash(cookie);
    const id = verified.get(key);
    if (id !== undefined) {
      const user = { select: { id: true, name: true, role: true, language: true } };
      const row = await database.session.findUnique({ where: { id }, select: { expiresAt: true, user } });
      if (row && row.expiresAt.getTime() > Date.now()) return { id, user: row.user };
      verified.delete(key);
    }
    const found = await api.getSession({ ...from(cookie), query: { disableRefresh: true } });
    if (!found) return undefined;
    verified.set(key, found.session.id);
    if (verified.size > COOKIES_REMEMBERED) verified.delete(verified.keys().next().value ?? '');
    return { id: found.session.id, user: found.user };
  }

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
    idOf: async (cookie) => (await sessionOf(cookie))?.id,
    async identify(cookie) {
      const user = (await sessionOf(cookie))?.user;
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
