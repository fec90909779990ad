import { ownChange, passwordChange, setupRequest, signInRequest, type SessionInfo } from '@/lib/api/accounts';
import type { StationTopic } from '@/lib/model/entry';
import type { TextOrEnglish } from '@/lib/model/text';
import type { Auth } from '../../auth/auth';
import type { FloodGate } from '../../journal/flood-gate';
import { stationEntry } from '../../journal/station-entry';
import { Refusal } from '../../refusal';
import { addressOf, credentialsOf, route, setCookies, type Call, type Route } from '../route';

export type Note = (text: TextOrEnglish, user?: string, topic?: StationTopic) => void;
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
    const record = (text: TextOrEnglish, user?: string): void =>
      failedLogins.offer(address, stationEntry('sign-in-failed', text, { user }));
    const result = await attempts.try(address, name, guess).catch((error: unknown) => {
      if (error instanceof Refusal && error.status === 429)
        record(`A sign-in from ${address} was blocked after too many attempts`);
      throw error;
    });
    // A name that is nobody's is not kept: it may be a password in the wrong field.
    if (result === null) record(`A sign-in from ${address} failed`, await users.nameOf(name));
    return result;
  }

  return [
    route({
      method: 'GET',
      path: '/session',
      access: 'public',
      summary: 'The site, and who is asking',
      async answer({ call }) {
        const identity = await guard.identify(credentialsOf(call));
        return call.json({ ...site, setupNeeded: await firstRun.isOpen(), identity } satisfies SessionInfo);
      },
    }),
    route({
      method: 'POST',
      path: '/session',
      access: 'public',
      summary: 'Sign in',
      body: signInRequest,
      remembered: 'never',
      status: 204,
      async answer({ call, body }) {
        const { username, password } = await body();
        const cookies = await attempt(call, username, () => sessions.signIn(username, password));
        if (!cookies) throw new Refusal(401, 'wrong-password', 'The name or the password is wrong.');
        note(`Signed in from ${addressOf(call)}`, await users.nameOf(username), 'signed-in');
        setCookies(call, cookies);
        return call.body(null, 204);
      },
    }),
    route({
      method: 'PUT',
      path: '/session',
      access: 'viewer',
      summary: 'Renew the login',
      status: 204,
      async answer({ call }) {
        setCookies(call, await sessions.renew(call.req.header('cookie') ?? ''));
        return call.body(null, 204);
      },
    }),
    route({
      method: 'PATCH',
      path: '/session',
      access: 'viewer',
      summary: "Set one's own language",
      body: ownChange,
      status: 204,
      async answer({ call, who, body }) {
        await users.setLanguage(who.id, (await body()).language);
        return call.body(null, 204);
      },
    }),
    route({
      method: 'PUT',
      path: '/session/password',
      access: 'viewer',
      summary: "Change one's own password, which ends one's other logins",
      body: passwordChange,
      status: 204,
      async answer({ call, who, body }) {
        const { current, password } = await body();
        const { token, cookie = '' } = credentialsOf(call);
        const session = token ? undefined : await sessions.idOf(cookie);
        if (!session || site.simulation) throw new Refusal(409, 'no-password', 'This login has no password to change.');
        if (!(await attempt(call, who.name, () => sessions.signIn(who.name, current)))) {
          throw new Refusal(403, 'wrong-password', 'The current password is wrong.');
        }
        await users.change(who.id, { password }, session);
        guard.rightsChanged(who.id);
        note(`Set a new password for ${who.name}`, who.name, 'account-changed');
        return call.body(null, 204);
      },
    }),
    route({
      method: 'DELETE',
      path: '/session',
      access: 'viewer',
      summary: 'Sign out',
      status: 204,
      async answer({ call, who }) {
        setCookies(call, await sessions.signOut(call.req.header('cookie') ?? ''));
        guard.rightsChanged(who.id);
        note('Signed out', who.name, 'signed-out');
        return call.body(null, 204);
      },
    }),
    route({
      method: 'POST',
      path: '/setup',
      access: 'public',
      summary: 'Create the first admin',
      body: setupRequest,
      remembered: 'in-memory',
      status: 201,
      async answer({ call, body }) {
        const { token, ...user } = await body();
        const admin = await attempt(call, 'first run', () => firstRun.createAdmin(token, user));
        if (!admin) {
          throw new Refusal(
            403,
            'spent-link',
            'This link has been used or is out of date. Use the one from the last start.',
          );
        }
        note('Created as the first admin', admin.name, 'account-changed');
        setCookies(call, (await sessions.signIn(user.username, user.password)) ?? []);
        return call.json(admin, 201);
      },
    }),
  ];
}
