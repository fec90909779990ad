// `npm run soak -- [SUBJECT…] [--short] [--seed N]`

import { parseArgs } from 'node:util';
import { runSubjects } from '../kit/subjects.mjs';
import { fail } from '../tools.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { short: { type: 'boolean', default: false }, seed: { type: 'string', default: '1' } },
});
if (!/^\d{1,9}$/.test(values.seed)) fail('--seed: Write a whole number.');
await runSubjects('soak', positionals, { isShort: values.short, seed: Number(values.seed) });
