import { newToken } from '@/lib/api/accounts';
import { Tokens } from '../auth/tokens';
import { connect } from '../db/connect';
import { prepareDataFolder } from '../db/data-folder';
import { Sql } from '../db/sql';
import { append } from '../journal/append';
import { stationEntry } from '../journal/station-entry';
import { Mistake } from '../mistake';

export async function createToken({ data, ...options }: { data: string; name: string; role: string }): Promise<void> {
  const request = newToken.safeParse(options);
  if (!request.success) {
    throw new Mistake(request.error.issues.map(({ path, message }) => `--${path.join()}: ${message}.`).join('\n'));
  }
  const file = await prepareDataFolder(data);
  const database = connect(file);
  const { token, name, role } = await new Tokens(database).create(request.data);
  const text = `Created the token ${name} as ${role}, at the command line`;
  await database.$disconnect();
  // The token is shown only once the history has it.
  const sql = new Sql(file);
  sql.write(() => append(sql, [stationEntry('account-changed', text)]));
  sql.close();
  console.log(token);
}
