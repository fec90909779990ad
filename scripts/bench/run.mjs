// `npm run bench -- [SUBJECT…] [--entries 1000000,10000000] [--keep FOLDER]`
// A subject is a file SUBJECT.bench.ts here, whose default export takes a `Bench` (kit/bench.ts).

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { fail, must, root } from '../tools.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { entries: { type: 'string', default: '1000000,10000000' }, keep: { type: 'string' } },
});
const known = readdirSync(join(root, 'scripts/bench')).flatMap((name) => /^(.+)\.bench\.ts$/.exec(name)?.[1] ?? []);
const subjects = positionals.length > 0 ? positionals : known;
const sizes = values.entries.split(',').map(Number);
if (subjects.some((subject) => !known.includes(subject))) fail(`The subjects are: ${known.join(', ')}.`);
if (!sizes.every((size) => Number.isInteger(size) && size >= 10_000))
  fail('--entries: Write whole numbers from 10000 up.');

must(join(root, 'scripts/build.mjs'), []);
const outdir = join(root, 'dist/bench');
await build({
  absWorkingDir: root,
  entryPoints: ['kit/bench', ...subjects.map((subject) => `${subject}.bench`)].map(
    (name) => `scripts/bench/${name}.ts`,
  ),
  entryNames: '[name]',
  outdir,
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
});

/** @param {string} name */
const load = (name) => import(pathToFileURL(join(outdir, `${name}.js`)).href);
const bench = new (await load('bench')).Bench(sizes, values.keep);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => bench.close().finally(() => process.exit(1)));
try {
  for (const subject of subjects) {
    console.log(`\n== ${subject}`);
    await (await load(`${subject}.bench`)).default(bench);
  }
} finally {
  await bench.close();
}
