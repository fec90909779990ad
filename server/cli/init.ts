import { lstatSync } from 'node:fs';
import { UsageError } from '../usage-error';
import { Interview } from '../setup/interview';
import { Questions } from '../setup/questions';
import { serialPorts } from '../setup/serial-ports';
import { SITE_FORMAT } from '../app/features';
import { writeNew } from '../setup/files';

/** In the installed package, so that an editor follows an upgrade. */
const SCHEMA = new URL('../../site.schema.json', import.meta.url);

export async function init({ config }: { config: string }): Promise<void> {
  if (lstatSync(config, { throwIfNoEntry: false })) {
    throw new UsageError(`${config} exists already. Edit it, or name another file with --config.`);
  }
  console.log(`A few questions, to write ${config}. Enter takes the answer in [brackets].\n`);
  const ports = await serialPorts();
  const questions = new Questions();
  const text = await new Interview(questions, ports).siteFile(SCHEMA.href).finally(() => questions.close());
  writeNew(config, text);
  console.log(`\nWrote ${config}.`);
  // Two links may still clash. The answers are kept, and the mistake is named by its line.
  SITE_FORMAT.parse(text, config);
  console.log(`Next:\n  watchroom probe --config ${config}\n  watchroom serve --config ${config}`);
}
