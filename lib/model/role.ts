import type { Language } from './language';

/** Each role may do all that the ones before it may. */
export const ROLES = ['viewer', 'operator', 'technician', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** A signed-in person or an API token. */
export interface Identity {
  id: string;
  name: string;
  role: Role;
  /** A person's own choice, once made. */
  language?: Language;
}

export function isRole(value: unknown): value is Role {
  return ROLES.some((role) => role === value);
}

export function hasRole(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}

export const PASSWORD_LENGTH = { min: 10, max: 128 };
