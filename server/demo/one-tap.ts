import type { Role } from '@/lib/model/role';
import { term, text } from '@/lib/words/text';
import type { Auth } from '../auth/auth';
import { hash } from '../auth/tokens';
import { Refusal } from '../refusal';

/** The admin comes from the first-run link, as on a real site. */
export const ONE_TAP_ROLES: Role[] = ['operator', 'technician', 'viewer'];

/** The demo's ready-made users. Their passwords come from the folder's secret, and nobody ever sees them. */
export class OneTapLogins {
  constructor(private readonly auth: Auth) {}

  async signIn(role: Role): Promise<string[]> {
    if (!ONE_TAP_ROLES.includes(role))
      throw new Refusal(403, 'no-one-tap', text('demo.no-one-tap', { role: term('role', role) }));
    const { users, sessions, secret } = this.auth;
    const user = { username: `demo-${role}`, password: hash(`${secret} ${role}`), role };
    const existing = (await users.list()).find(({ name }) => name === user.username);
    if (existing?.role === 'admin')
      throw new Refusal(403, 'no-one-tap', text('demo.made-admin', { user: user.username }));
    // Another tap may be creating it just now.
    if (!existing) await users.create(user).catch(() => undefined);
    const cookies = await sessions.signIn(user.username, user.password);
    if (!cookies) throw new Refusal(409, 'password-changed', text('demo.has-password', { user: user.username }));
    return cookies;
  }
}
