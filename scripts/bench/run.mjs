// `npm run bench -- [SUBJECT…] [--entries 1000000,10000000] [--keep FOLDER]`

import { parseArgs } from 'node:util';
import { runSubjects } from '../kit/subjects.mjs';
import { fail } from '../tools.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { entries: { type: 'string', default: '1000000,10000000' }, keep: { type: 'string' } },
});
const sizes = values.entries.split(',').map(Number);
if (!sizes.every((size) => Number.isInteger(size) && size >= 10_000))
  fail('--entries: Write whole numbers from 10000 up.');
await runSubjects('bench', positionals, { sizes, kept: values.keep });
