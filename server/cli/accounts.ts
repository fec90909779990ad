// Users and tokens from the command line, which is for whoever may read the data folder. A station may be running.

import { randomBytes } from 'node:crypto';
import type { z } from 'zod';
import { newToken, newUser } from '@/lib/api/accounts';
import { problemIn } from '@/lib/api/problem';
import type { Role } from '@/lib/model/role';
import type { Text } from '@/lib/model/text';
import { english, term, text } from '@/lib/words/text';
import { Tokens } from '../auth/tokens';
import { Users } from '../auth/users';
import { connect } from '../storage/connect';
import { prepareDataFolder } from '../journal/data-folder';
import type { Database } from '../storage/database';
import { Sql } from '../storage/sql';
import { append } from '../journal/append';
import { stationEntry } from '../journal/station-entry';
import { UsageError } from '../usage-error';
import { existingDatabase, warnIfUnused } from '../storage/site-data';

export interface AccountOptions {
  data: string;
  name: string;
  role?: Role;
}

export async function createToken({ data, ...options }: AccountOptions): Promise<void> {
  const request = valid(newToken, options);
  warnIfUnused(data);
  await recorded(data, async (database) => {
    const { token, name, role } = await new Tokens(database).create(request);
    const said = text('cli.token-created', { name, role: term('role', role) });
    return { said, secret: token };
  });
}

export async function listUsers({ data }: { data: string }): Promise<void> {
  existingDatabase(data);
  const database = connect(await prepareDataFolder(data));
  const users = await new Users(database).list();
  await database.$disconnect();
  console.log(users.map(({ name, role }) => `${role.padEnd(12)}${name}`).join('\n') || 'There are no users.');
}

export async function addUser({ data, name, role }: AccountOptions): Promise<void> {
  const user = valid(newUser, { username: name, role, password: newPassword() });
  warnIfUnused(data);
  await recorded(data, async (database) => {
    const added = await new Users(database).create(user);
    const said = text('cli.user-added', { user: added.name, role: term('role', added.role) });
    return { said, secret: user.password };
  });
}

export async function resetUser({ data, name, role }: AccountOptions): Promise<void> {
  existingDatabase(data);
  await recorded(data, async (database) => {
    const users = new Users(database);
    const found = (await users.list()).find((user) => user.name.toLowerCase() === name.toLowerCase());
    if (!found) throw new UsageError(`There is no user ${name}. See watchroom user list, or use watchroom user add.`);
    const password = newPassword();
    const user = await users.change(found.id, { password, role });
    const said = text('cli.password-set', { user: user.name, role: term('role', user.role) });
    return { said, secret: password };
  });
}

/** Made here, so that none is left in a shell's history. */
function newPassword(): string {
  return randomBytes(10)
    .toString('hex')
    .replace(/.{4}(?!$)/g, '$&-');
}

function valid<T extends z.ZodType>(schema: T, options: object): z.infer<T> {
  const result = schema.safeParse(options);
  if (result.success) return result.data;
  const lines = result.error.issues.map(({ path, message }) => {
    const problem = problemIn(message);
    return `--${path.join().replace('user', '')}: ${problem ? english(problem) : message}.`;
  });
  throw new UsageError(lines.join('\n'));
}

/** The secret is shown only once the history has the change. */
async function recorded(
  data: string,
  change: (database: Database) => Promise<{ said: Text; secret: string }>,
): Promise<void> {
  const file = await prepareDataFolder(data);
  const database = connect(file);
  const { said, secret } = await change(database).finally(() => database.$disconnect());
  const sql = new Sql(file);
  sql.write(() => append(sql, [stationEntry('account-changed', said)]));
  sql.close();
  console.log(secret);
}
