import { createHash, randomBytes, randomUUID } from 'node:crypto';
import type { Account, NewToken } from '@/lib/api/accounts';
import { isRole, type Identity } from '@/lib/model/role';
import { text } from '@/lib/words/text';
import type { Database } from '../storage/database';
import { Refusal } from '../refusal';

export const ACCOUNT_LIMIT = 1000;

/** API tokens. Each has 256 random bits, so a fast hash is enough. */
export class Tokens {
  constructor(private readonly database: Database) {}

  async create({ name, role }: NewToken): Promise<Account & { token: string }> {
    if ((await this.database.apiToken.count()) >= ACCOUNT_LIMIT) {
      throw new Refusal(409, 'too-many', text('account.too-many-tokens', { n: ACCOUNT_LIMIT }));
    }
    const token = `wr_${randomBytes(32).toString('base64url')}`;
    const account = { id: randomUUID(), name, role, createdAt: new Date().toISOString() };
    await this.database.apiToken.create({ data: { ...account, hash: hash(token) } });
    return { ...account, token };
  }

  async identify(token: string): Promise<Identity | null> {
    const row = await this.database.apiToken.findUnique({ where: { hash: hash(token) } });
    return row && isRole(row.role) ? { id: row.id, name: row.name, role: row.role } : null;
  }

  async list(): Promise<Account[]> {
    return (await this.database.apiToken.findMany({ orderBy: { createdAt: 'asc' } })).map(accountOf);
  }

  async revoke(id: string): Promise<Account> {
    const row = await this.database.apiToken.findUnique({ where: { id } });
    if (!row) throw new Refusal(404, 'no-such-token', text('account.no-such-token'));
    await this.database.apiToken.deleteMany({ where: { id } });
    return accountOf(row);
  }
}

export function accountOf(row: { id: string; name: string; role: string; createdAt: Date }): Account {
  return {
    id: row.id,
    name: row.name,
    role: isRole(row.role) ? row.role : 'viewer',
    createdAt: row.createdAt.toISOString(),
  };
}

export function hash(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
