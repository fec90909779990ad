import { SESSION_ENDPOINTS, type SessionInfo } from '@/lib/api/accounts';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import type { Auth } from '../../auth/auth';
import type { FloodGate } from '../../journal/flood-gate';
import type { Journal } from '../../journal/journal';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import { addressOf, credentialsOf, routesOf, setCookies, type Call, type Route } from '../route';

export type Note = Journal['note'];
export type SiteInfo = Omit<SessionInfo, 'identity' | 'setupNeeded'>;

export function sessionRoutes(
  { guard, sessions, users, attempts, firstRun }: Auth,
  site: SiteInfo,
  note: Note,
  failedLogins: FloodGate,
): Route[] {
  /** Runs a guess within the limits, and records a wrong or a blocked one. */
  async function attempt<T>(call: Call, name: string, guess: () => Promise<T | null>): Promise<T | null> {
    const address = addressOf(call);
    const record = (said: Text, user?: string): void =>
      failedLogins.offer(address, stationEntry('sign-in-failed', said, { user }));
    const result = await attempts.try(address, name, guess).catch((error: unknown) => {
      if (error instanceof Refusal && error.status === 429) record(text('account.sign-in-blocked', { address }));
      throw error;
    });
    // A name that is nobody's is not kept: it may be a password in the wrong field.
    if (result === null) record(text('account.sign-in-failed', { address }), await users.nameOf(name));
    return result;
  }

  return routesOf(SESSION_ENDPOINTS, {
    async 'GET /session'({ call }) {
      const identity = await guard.identify(credentialsOf(call));
      return { ...site, setupNeeded: await firstRun.isOpen(), identity } satisfies SessionInfo;
    },
    async 'POST /session'({ call, body }) {
      const { username, password } = await body();
      const cookies = await attempt(call, username, () => sessions.signIn(username, password));
      if (!cookies) throw new Refusal(401, 'wrong-password', text('account.wrong-password'));
      note(text('account.signed-in', { address: addressOf(call) }), await users.nameOf(username), 'signed-in');
      setCookies(call, cookies);
    },
    async 'PUT /session'({ call }) {
      setCookies(call, await sessions.renew(call.req.header('cookie') ?? ''));
    },
    async 'PATCH /session'({ who, body }) {
      await users.setLanguage(who.id, (await body()).language);
    },
    async 'PUT /session/password'({ call, who, body }) {
      const { current, password } = await body();
      const { token, cookie = '' } = credentialsOf(call);
      const session = token ? undefined : await sessions.idOf(cookie);
      if (!session || site.simulation) throw new Refusal(409, 'no-password', text('account.no-password'));
      if (!(await attempt(call, who.name, () => sessions.signIn(who.name, current)))) {
        throw new Refusal(403, 'wrong-password', text('account.wrong-current'));
      }
      await users.change(who.id, { password }, session);
      guard.rightsChanged(who.id);
      note(text('account.password-set', { name: who.name }), who.name, 'account-changed');
    },
    async 'DELETE /session'({ call, who }) {
      setCookies(call, await sessions.signOut(call.req.header('cookie') ?? ''));
      guard.rightsChanged(who.id);
      note(text('account.signed-out'), who.name, 'signed-out');
    },
    async 'POST /setup'({ call, body }) {
      const { token, ...user } = await body();
      const admin = await attempt(call, 'first run', () => firstRun.createAdmin(token, user));
      if (!admin) {
        throw new Refusal(403, 'spent-link', text('account.spent-link'));
      }
      note(text('account.first-admin'), admin.name, 'account-changed');
      setCookies(call, (await sessions.signIn(user.username, user.password)) ?? []);
      return admin;
    },
  });
}
