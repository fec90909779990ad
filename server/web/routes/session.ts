import { ownChange, setupRequest, signInRequest, type SessionInfo } from '@/lib/api/accounts';
import type { Auth } from '../../auth/auth';
import { Refusal } from '../../refusal';
import { addressOf, bodyOf, credentialsOf, setCookies, type Route } from '../route';

export type Note = (text: string, user?: string) => void;
export type SiteInfo = Omit<SessionInfo, 'identity' | 'setupNeeded'>;

export function sessionRoutes(
  { guard, sessions, users, attempts, firstRun }: Auth,
  site: SiteInfo,
  note: Note,
): Route[] {
  return [
    {
      method: 'GET',
      path: '/session',
      access: 'public',
      async answer(call) {
        const identity = await guard.identify(credentialsOf(call));
        return call.json({ ...site, setupNeeded: firstRun.token !== undefined, identity } satisfies SessionInfo);
      },
    },
    {
      method: 'POST',
      path: '/session',
      access: 'public',
      async answer(call) {
        const { username, password } = await bodyOf(call, signInRequest);
        const cookies = await attempts.try(addressOf(call), username, () => sessions.signIn(username, password));
        if (!cookies) throw new Refusal(401, 'wrong-password', 'The name or the password is wrong.');
        note(`Signed in from ${addressOf(call)}`, username);
        setCookies(call, cookies);
        return call.body(null, 204);
      },
    },
    {
      method: 'PUT',
      path: '/session',
      access: 'viewer',
      async answer(call) {
        setCookies(call, await sessions.renew(call.req.header('cookie') ?? ''));
        return call.body(null, 204);
      },
    },
    {
      method: 'PATCH',
      path: '/session',
      access: 'viewer',
      async answer(call, who) {
        await users.setLanguage(who.id, (await bodyOf(call, ownChange)).language);
        return call.body(null, 204);
      },
    },
    {
      method: 'DELETE',
      path: '/session',
      access: 'viewer',
      async answer(call, who) {
        setCookies(call, await sessions.signOut(call.req.header('cookie') ?? ''));
        guard.rightsChanged(who.id);
        note('Signed out', who.name);
        return call.body(null, 204);
      },
    },
    {
      method: 'POST',
      path: '/setup',
      access: 'public',
      async answer(call) {
        const { token, ...user } = await bodyOf(call, setupRequest);
        const admin = await attempts.try(addressOf(call), 'first run', () => firstRun.createAdmin(token, user));
        if (!admin) {
          throw new Refusal(
            403,
            'spent-link',
            'This link has been used or is out of date. Use the one from the last start.',
          );
        }
        note('Created as the first admin', admin.name);
        setCookies(call, (await sessions.signIn(user.username, user.password)) ?? []);
        return call.json(admin, 201);
      },
    },
  ];
}
