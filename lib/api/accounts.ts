import { z } from 'zod';
import { LANGUAGES } from '../model/language';
import { PASSWORD_LENGTH, ROLES, type Identity, type Role } from '../model/role';

const username = z
  .string()
  .trim()
  .regex(/^[\p{L}\p{N}._-]{2,40}$/u, 'Use 2 to 40 letters, digits, dots, hyphens or underscores');
const password = z
  .string()
  .min(PASSWORD_LENGTH.min, `Use at least ${PASSWORD_LENGTH.min} characters`)
  .max(PASSWORD_LENGTH.max, `Use at most ${PASSWORD_LENGTH.max} characters`);
const role = z.enum(ROLES);

export const signInRequest = z.object({ username: z.string().trim().max(100), password: z.string().max(1000) });
export const setupRequest = z.object({ token: z.string().max(100), username, password });
export const ownChange = z.object({ language: z.enum(LANGUAGES) });
export const passwordChange = z.object({ current: z.string().max(1000), password });
export const newUser = z.object({ username, password, role });
export const userChange = z.object({ password: password.optional(), role: role.optional() });
export const newToken = z.object({
  name: z
    .string()
    .trim()
    .regex(/^[^\p{Cc}\p{Cs}]{1,60}$/u, 'Use 1 to 60 characters, on one line'),
  role,
});

export type NewUser = z.infer<typeof newUser>;
export type UserChange = z.infer<typeof userChange>;
export type NewToken = z.infer<typeof newToken>;

/** A user or a token, as an admin sees it. */
export interface Account extends Identity {
  createdAt: string;
}

export interface SessionInfo {
  site: string;
  timeZone: string;
  simulation: boolean;
  /** There is no admin yet. */
  setupNeeded: boolean;
  /** Empty outside the demo. */
  oneTapRoles: Role[];
  identity: Identity | null;
}
