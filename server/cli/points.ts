import type { ImportOutcome } from '@/lib/api/point-list';
import type { Language } from '@/lib/model/language';
import { LISTED_FIELDS, POINT_LIST_LIMITS } from '@/lib/model/point-list';
import { prepareDataFolder } from '../journal/data-folder';
import { Sql } from '../storage/sql';
import { UsageError } from '../usage-error';
import { openPointList, type PointListJobs } from '../features/point-list';
import { Refusal } from '../refusal';
import { Questions } from '../setup/questions';
import { SITE_FORMAT } from '../app/features';
import { readLimited, writeNew } from '../setup/files';
import { existingDatabase } from '../storage/site-data';

export interface PointsOptions {
  config: string;
  data: string;
  yes?: boolean;
  language: Language;
}

export async function importPoints(file: string, options: PointsOptions): Promise<void> {
  const bytes = readLimited(file, POINT_LIST_LIMITS.mb);
  const jobs = await jobsOf(options);
  const outcome = await (options.yes ? jobs.import(bytes) : jobs.preview(bytes)).catch((error: unknown) => {
    throw error instanceof Refusal ? new UsageError(`${error.message}\nNothing was imported.`) : error;
  });
  console.log(previewOf(outcome));
  if (options.yes) return console.log('Imported.');
  if (!process.stdin.isTTY) return console.log('Nothing was imported. Add --yes to import.');
  const questions = new Questions();
  const isWanted = await questions.confirm('Import this?').finally(() => questions.close());
  if (isWanted) await jobs.import(bytes);
  console.log(isWanted ? 'Imported.' : 'Nothing was imported.');
}

export async function exportPoints(file: string, options: PointsOptions): Promise<void> {
  const format = /\.(csv|xlsx)$/i.exec(file)?.[1]?.toLowerCase() as 'csv' | 'xlsx' | undefined;
  if (!format) throw new UsageError(`Name a file that ends in .csv or .xlsx, not ${file}.`);
  writeNew(file, (await jobsOf(options)).export({ format, language: options.language }));
  console.log(`Wrote ${file}.`);
}

async function jobsOf({ config, data }: PointsOptions): Promise<PointListJobs> {
  const site = SITE_FORMAT.load(config);
  existingDatabase(data);
  return openPointList(new Sql(await prepareDataFolder(data)), site);
}

function previewOf({ points, changed, changes, ignored }: ImportOutcome): string {
  const lines = changes.map(({ panel, address, before, after }) => {
    const fields = LISTED_FIELDS.filter((field) => before[field] !== after[field]).map(
      (field) => `${field} ${before[field] && `"${before[field]}" → `}"${after[field]}"`,
    );
    return `${panel} ${address}: ${fields.join(', ')}`;
  });
  if (changed > changes.length) lines.push(`… and ${changed - changes.length} more.`);
  if (ignored.length > 0) lines.push(`Columns that are not used: ${ignored.join(', ')}.`);
  return [...lines, `Points in the file: ${points}. Points that change: ${changed}.`].join('\n');
}
