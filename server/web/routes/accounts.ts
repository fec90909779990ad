import { newToken, newUser, userChange } from '@/lib/api/accounts';
import type { Auth } from '../../auth/auth';
import { bodyOf, parameter, type Route } from '../route';
import type { Note } from './session';

export function accountRoutes({ users, tokens, guard, firstRun }: Auth, record: Note): Route[] {
  const note: Note = (text, user) => record(text, user, 'account-changed');
  return [
    {
      method: 'GET',
      path: '/users',
      access: 'admin',
      answer: async (call) => call.json({ users: await users.list() }),
    },
    {
      method: 'POST',
      path: '/users',
      access: 'admin',
      async answer(call, who) {
        const user = await users.create(await bodyOf(call, newUser));
        if (user.role === 'admin') firstRun.token = undefined;
        note(`Added the user ${user.name} as ${user.role}`, who.name);
        return call.json(user, 201);
      },
    },
    {
      method: 'PATCH',
      path: '/users/:id',
      access: 'admin',
      async answer(call, who) {
        const change = await bodyOf(call, userChange);
        const user = await users.change(parameter(call, 'id'), change);
        guard.rightsChanged(user.id);
        if (user.role === 'admin') firstRun.token = undefined;
        if (change.role) note(`Made ${user.name} ${user.role}`, who.name);
        if (change.password) note(`Set a new password for ${user.name}`, who.name);
        return call.json(user);
      },
    },
    {
      method: 'DELETE',
      path: '/users/:id',
      access: 'admin',
      async answer(call, who) {
        const user = await users.remove(parameter(call, 'id'));
        guard.rightsChanged(user.id);
        note(`Removed the user ${user.name}`, who.name);
        return call.body(null, 204);
      },
    },
    {
      method: 'GET',
      path: '/tokens',
      access: 'admin',
      answer: async (call) => call.json({ tokens: await tokens.list() }),
    },
    {
      method: 'POST',
      path: '/tokens',
      access: 'admin',
      async answer(call, who) {
        const token = await tokens.create(await bodyOf(call, newToken));
        note(`Created the token ${token.name} as ${token.role}`, who.name);
        return call.json(token, 201);
      },
    },
    {
      method: 'DELETE',
      path: '/tokens/:id',
      access: 'admin',
      async answer(call, who) {
        const token = await tokens.revoke(parameter(call, 'id'));
        guard.rightsChanged(token.id);
        note(`Revoked the token ${token.name}`, who.name);
        return call.body(null, 204);
      },
    },
  ];
}
