import { backUp } from '../journal/retention/backup';
import { existingDatabase } from '../storage/site-data';

export async function backup({ data, to }: { data: string; to: string }): Promise<void> {
  existingDatabase(data);
  const { files } = await backUp(data, to);
  console.log(`Backed up ${data} to ${to}. Files: ${Object.keys(files).length}.`);
}
