import { randomBytes } from 'node:crypto';
import type { Account, NewUser } from '@/lib/api/accounts';
import { hash } from './tokens';
import type { Users } from './users';

/** The one-time link that creates the first admin. It lives in memory, so each start prints a new one. */
export class FirstRun {
  private constructor(
    private readonly users: Users,
    /** Undefined once there is an admin. */
    public token: string | undefined,
  ) {}

  static async check(users: Users): Promise<FirstRun> {
    return new FirstRun(users, (await users.hasAdmin()) ? undefined : randomBytes(18).toString('base64url'));
  }

  /** The command line can add an admin too. */
  async isOpen(): Promise<boolean> {
    if (this.token !== undefined && (await this.users.hasAdmin().catch(() => false))) this.token = undefined;
    return this.token !== undefined;
  }

  /** Null if the token is wrong or spent. */
  async createAdmin(offered: string, user: Omit<NewUser, 'role'>): Promise<Account | null> {
    await this.isOpen();
    const { token } = this;
    if (token === undefined || hash(offered) !== hash(token)) return null;
    this.token = undefined;
    try {
      return await this.users.create({ ...user, role: 'admin' });
    } catch (error) {
      this.token = token;
      throw error;
    }
  }
}
