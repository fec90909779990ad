import { text } from '@/lib/words/text';
import { prepareDataFolder } from '../journal/data-folder';
import { Sql } from '../storage/sql';
import { append } from '../journal/append';
import { restoreInto } from '../journal/retention/backup';
import { stationEntry } from '../journal/station-entry';

export async function restore({ data, from }: { data: string; from: string }): Promise<void> {
  const { at } = await restoreInto(data, from);
  const sql = new Sql(await prepareDataFolder(data));
  sql.write(() => append(sql, [stationEntry('restored', text('cli.restored', { at }))]));
  sql.close();
  console.log(`Restored the backup of ${at} to ${data}.`);
}
