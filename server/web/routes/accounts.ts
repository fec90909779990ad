import { ACCOUNT_ENDPOINTS } from '@/lib/api/accounts';
import { term, text } from '@/lib/words/text';
import type { Auth } from '../../auth/auth';
import { routesOf, type Route } from '../route';
import type { Note } from './session';

export function accountRoutes({ users, tokens, guard, firstRun }: Auth, record: Note): Route[] {
  const note: Note = (said, user) => record(said, user, 'account-changed');
  return routesOf(ACCOUNT_ENDPOINTS, {
    'GET /users': async () => ({ users: await users.list() }),
    async 'POST /users'({ who, body }) {
      const user = await users.create(await body());
      if (user.role === 'admin') firstRun.token = undefined;
      note(text('account.user-added', { name: user.name, role: term('role', user.role) }), who.name);
      return user;
    },
    async 'PATCH /users/:id'({ params, who, body }) {
      const change = await body();
      const user = await users.change(params.id, change);
      guard.rightsChanged(user.id);
      if (user.role === 'admin') firstRun.token = undefined;
      if (change.role) note(text('account.role-set', { name: user.name, role: term('role', user.role) }), who.name);
      if (change.password) note(text('account.password-set', { name: user.name }), who.name);
      return user;
    },
    async 'DELETE /users/:id'({ params, who }) {
      const user = await users.remove(params.id);
      guard.rightsChanged(user.id);
      note(text('account.user-removed', { name: user.name }), who.name);
    },
    'GET /tokens': async () => ({ tokens: await tokens.list() }),
    async 'POST /tokens'({ who, body }) {
      const token = await tokens.create(await body());
      note(text('account.token-created', { name: token.name, role: term('role', token.role) }), who.name);
      return token;
    },
    async 'DELETE /tokens/:id'({ params, who }) {
      const token = await tokens.revoke(params.id);
      guard.rightsChanged(token.id);
      note(text('account.token-revoked', { name: token.name }), who.name);
    },
  });
}
