import { newToken, newUser, userChange } from '@/lib/api/accounts';
import type { Auth } from '../../auth/auth';
import { parameter, route, type Route } from '../route';
import type { Note } from './session';

export function accountRoutes({ users, tokens, guard, firstRun }: Auth, record: Note): Route[] {
  const note: Note = (text, user) => record(text, user, 'account-changed');
  return [
    route({
      method: 'GET',
      path: '/users',
      access: 'admin',
      summary: 'The users',
      answer: async ({ call }) => call.json({ users: await users.list() }),
    }),
    route({
      method: 'POST',
      path: '/users',
      access: 'admin',
      summary: 'Add a user',
      body: newUser,
      remembered: 'in-memory',
      status: 201,
      async answer({ call, who, body }) {
        const user = await users.create(await body());
        if (user.role === 'admin') firstRun.token = undefined;
        note(`Added the user ${user.name} as ${user.role}`, who.name);
        return call.json(user, 201);
      },
    }),
    route({
      method: 'PATCH',
      path: '/users/:id',
      access: 'admin',
      summary: "Set a user's role or password",
      body: userChange,
      async answer({ call, who, body }) {
        const change = await body();
        const user = await users.change(parameter(call, 'id'), change);
        guard.rightsChanged(user.id);
        if (user.role === 'admin') firstRun.token = undefined;
        if (change.role) note(`Made ${user.name} ${user.role}`, who.name);
        if (change.password) note(`Set a new password for ${user.name}`, who.name);
        return call.json(user);
      },
    }),
    route({
      method: 'DELETE',
      path: '/users/:id',
      access: 'admin',
      summary: 'Remove a user',
      status: 204,
      async answer({ call, who }) {
        const user = await users.remove(parameter(call, 'id'));
        guard.rightsChanged(user.id);
        note(`Removed the user ${user.name}`, who.name);
        return call.body(null, 204);
      },
    }),
    route({
      method: 'GET',
      path: '/tokens',
      access: 'admin',
      summary: 'The API tokens',
      answer: async ({ call }) => call.json({ tokens: await tokens.list() }),
    }),
    route({
      method: 'POST',
      path: '/tokens',
      access: 'admin',
      summary: 'Create an API token, which is shown only now',
      body: newToken,
      remembered: 'in-memory',
      status: 201,
      async answer({ call, who, body }) {
        const token = await tokens.create(await body());
        note(`Created the token ${token.name} as ${token.role}`, who.name);
        return call.json(token, 201);
      },
    }),
    route({
      method: 'DELETE',
      path: '/tokens/:id',
      access: 'admin',
      summary: 'Revoke an API token',
      status: 204,
      async answer({ call, who }) {
        const token = await tokens.revoke(parameter(call, 'id'));
        guard.rightsChanged(token.id);
        note(`Revoked the token ${token.name}`, who.name);
        return call.body(null, 204);
      },
    }),
  ];
}
