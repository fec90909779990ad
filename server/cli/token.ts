import { newToken } from '@/lib/api/accounts';
import { STATION_ID } from '@/lib/model/panel';
import { Tokens } from '../auth/tokens';
import { connect } from '../db/connect';
import { prepareDataFolder } from '../db/data-folder';
import { Mistake } from '../mistake';

export async function createToken({ data, ...options }: { data: string; name: string; role: string }): Promise<void> {
  const request = newToken.safeParse(options);
  if (!request.success) {
    throw new Mistake(request.error.issues.map(({ path, message }) => `--${path.join()}: ${message}.`).join('\n'));
  }
  const database = connect(await prepareDataFolder(data));
  const { token, name, role } = await new Tokens(database).create(request.data);
  const text = `Created the token ${name} as ${role}, at the command line`;
  await database.entry.create({ data: { at: new Date(), kind: 'station', panel: STATION_ID, text } });
  await database.$disconnect();
  console.log(token);
}
