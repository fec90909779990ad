import { randomUUID } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import type { Account, NewUser, UserChange } from '@/lib/api/accounts';
import type { Language } from '@/lib/model/language';
import { text } from '@/lib/words/text';
import type { Database } from '../storage/database';
import { Refusal } from '../refusal';
import { Turns } from '../turns';
import { ACCOUNT_LIMIT, accountOf } from './tokens';

/** People's accounts. Changes go one at a time, so that two admins cannot remove each other. */
export class Users {
  private readonly turns = new Turns();

  constructor(private readonly database: Database) {}

  async list(): Promise<Account[]> {
    return (await this.database.user.findMany({ orderBy: { username: 'asc' } })).map(accountOf);
  }

  /** As the account spells it, whatever the case in which it was typed. */
  async nameOf(typed: string): Promise<string | undefined> {
    return (await this.database.user.findUnique({ where: { username: typed.toLowerCase().toWellFormed() } }))?.name;
  }

  async hasAdmin(): Promise<boolean> {
    return (await this.database.user.count({ where: { role: 'admin' } })) > 0;
  }

  create({ username: name, password, role }: NewUser): Promise<Account> {
    return this.turns.take(async () => {
      const { user, account } = this.database;
      const username = name.toLowerCase();
      if (await user.findUnique({ where: { username } }))
        throw new Refusal(409, 'name-taken', text('account.name-taken', { name }));
      if ((await user.count()) >= ACCOUNT_LIMIT) {
        throw new Refusal(409, 'too-many', text('account.too-many-users', { n: ACCOUNT_LIMIT }));
      }
      const id = randomUUID();
      const now = new Date();
      const times = { createdAt: now, updatedAt: now };
      // better-auth insists on an e-mail address. Nothing is ever sent to this one.
      const row = { id, name, username, role, email: `${id}@watchroom.invalid`, emailVerified: false, ...times };
      const credential = {
        userId: id,
        accountId: id,
        providerId: 'credential',
        password: await hashPassword(password),
      };
      await this.database.$transaction([
        user.create({ data: row }),
        account.create({ data: { id: randomUUID(), ...credential, ...times } }),
      ]);
      return accountOf(row);
    });
  }

  /** A new password signs the person out everywhere but in `keptSession`. */
  change(id: string, { role, password }: UserChange, keptSession = ''): Promise<Account> {
    return this.turns.take(async () => {
      const { user, account, session } = this.database;
      const before = await this.find(id, role !== undefined && role !== 'admin');
      const where = { userId: id };
      const credentials =
        password === undefined
          ? []
          : [
              account.updateMany({ where, data: { password: await hashPassword(password) } }),
              session.deleteMany({ where: { ...where, id: { not: keptSession } } }),
            ];
      await this.database.$transaction([
        user.update({ where: { id }, data: { role, updatedAt: new Date() } }),
        ...credentials,
      ]);
      return { ...before, role: role ?? before.role };
    });
  }

  setLanguage(id: string, language: Language): Promise<void> {
    return this.turns.take(async () => {
      await this.find(id, false);
      await this.database.user.update({ where: { id }, data: { language } });
    });
  }

  remove(id: string): Promise<Account> {
    return this.turns.take(async () => {
      const removed = await this.find(id, true);
      await this.database.user.delete({ where: { id } });
      return removed;
    });
  }

  private async find(id: string, losesAdmin: boolean): Promise<Account> {
    const row = await this.database.user.findUnique({ where: { id } });
    if (!row) throw new Refusal(404, 'no-such-user', text('account.no-such-user'));
    if (losesAdmin && row.role === 'admin' && (await this.database.user.count({ where: { role: 'admin' } })) === 1) {
      throw new Refusal(409, 'last-admin', text('account.last-admin', { name: row.name }));
    }
    return accountOf(row);
  }
}
