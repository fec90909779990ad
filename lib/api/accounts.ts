import { z } from 'zod';
import { LANGUAGES } from '../model/language';
import { PASSWORD_LENGTH, ROLES, type Identity } from '../model/role';
import type { Endpoints } from './endpoint';
import { problem } from './problem';

const username = z
  .string()
  .trim()
  .regex(/^[\p{L}\p{N}._-]{2,40}$/u, problem('account.bad-name'));
const password = z.string().min(PASSWORD_LENGTH.min).max(PASSWORD_LENGTH.max);
const role = z.enum(ROLES);

const signInRequest = z.object({ username: z.string().trim().max(100), password: z.string().max(1000) });
const setupRequest = z.object({ token: z.string().max(100), username, password });
const ownChange = z.object({ language: z.enum(LANGUAGES) });
const passwordChange = z.object({ current: z.string().max(1000), password });
export const newUser = z.object({ username, password, role });
export const userChange = z.object({ password: password.optional(), role: role.optional() });
export const newToken = z.object({
  name: z
    .string()
    .trim()
    .regex(/^[^\p{Cc}\p{Cs}]{1,60}$/u, problem('account.bad-token-name')),
  role,
});

export type NewUser = z.infer<typeof newUser>;
export type UserChange = z.infer<typeof userChange>;
export type NewToken = z.infer<typeof newToken>;

const identity = z.object({
  id: z.string(),
  name: z.string(),
  role,
  language: z.enum(LANGUAGES).optional(),
}) satisfies z.ZodType<Identity>;

/** A user or a token, as an admin sees it. */
const account = identity.extend({ createdAt: z.iso.datetime() });
export type Account = z.infer<typeof account>;

const sessionInfo = z.object({
  site: z.string(),
  timeZone: z.string(),
  simulation: z.boolean(),
  setupNeeded: z.boolean().describe('There is no admin yet'),
  oneTapRoles: z.array(role).describe('Empty outside the demo'),
  identity: identity.nullable(),
});
export type SessionInfo = z.infer<typeof sessionInfo>;

/** The request or the answer holds a secret, so a repeat's answer is kept in memory only. */
const createsWithSecret = { status: 201, remembered: 'in-memory' } as const;

export const SESSION_ENDPOINTS = {
  'GET /session': { access: 'public', summary: 'The site, and who is asking', answer: sessionInfo },
  'POST /session': { access: 'public', summary: 'Sign in', body: signInRequest, answer: null, remembered: 'never' },
  'PUT /session': { access: 'viewer', summary: 'Renew the login', answer: null },
  'PATCH /session': { access: 'viewer', summary: "Set one's own language", body: ownChange, answer: null },
  'PUT /session/password': {
    access: 'viewer',
    summary: "Change one's own password, which ends one's other logins",
    body: passwordChange,
    answer: null,
  },
  'DELETE /session': { access: 'viewer', summary: 'Sign out', answer: null },
  'POST /setup': {
    access: 'public',
    summary: 'Create the first admin',
    body: setupRequest,
    answer: account,
    ...createsWithSecret,
  },
} satisfies Endpoints;

export const ACCOUNT_ENDPOINTS = {
  'GET /users': { access: 'admin', summary: 'The users', answer: z.object({ users: z.array(account) }) },
  'POST /users': { access: 'admin', summary: 'Add a user', body: newUser, answer: account, ...createsWithSecret },
  'PATCH /users/:id': { access: 'admin', summary: "Set a user's role or password", body: userChange, answer: account },
  'DELETE /users/:id': { access: 'admin', summary: 'Remove a user', answer: null },
  'GET /tokens': { access: 'admin', summary: 'The API tokens', answer: z.object({ tokens: z.array(account) }) },
  'POST /tokens': {
    access: 'admin',
    summary: 'Create an API token, which is shown only now',
    body: newToken,
    answer: account.extend({ token: z.string() }),
    ...createsWithSecret,
  },
  'DELETE /tokens/:id': { access: 'admin', summary: 'Revoke an API token', answer: null },
} satisfies Endpoints;
