// What `npm run bench` and `npm run soak` share. A subject is a file NAME.KIND.ts in scripts/KIND.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { fail, must, root } from '../tools.mjs';

/**
 * Builds the product and the subjects, and hands each subject's default export the kit's one instance.
 * @param {'bench' | 'soak'} kind
 * @param {string[]} asked All if there are none.
 * @param {object} options For the kit, which is the default export of kit/KIND.ts.
 * @returns {Promise<void>}
 */
export async function runSubjects(kind, asked, options) {
  const known = readdirSync(join(root, 'scripts', kind)).flatMap(
    (name) => new RegExp(`^(.+)\\.${kind}\\.ts$`).exec(name)?.[1] ?? [],
  );
  if (asked.some((subject) => !known.includes(subject))) fail(`The subjects are: ${known.join(', ')}.`);
  const subjects = asked.length > 0 ? asked : known;
  must(join(root, 'scripts/build.mjs'), []);
  const outdir = join(root, 'dist', kind);
  await build({
    absWorkingDir: root,
    entryPoints: [`kit/${kind}`, ...known.map((subject) => `${subject}.${kind}`)].map(
      (name) => `scripts/${kind}/${name}.ts`,
    ),
    ...{
      entryNames: '[name]',
      outdir,
      bundle: true,
      splitting: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
    },
  });

  /** @param {string} name */
  const load = async (name) => (await import(pathToFileURL(join(outdir, `${name}.js`)).href)).default;
  const kit = new (await load(kind))(options);
  process.on('exit', () => kit.clear());
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  for (const subject of subjects) {
    console.log(`\n== ${subject}`);
    const began = performance.now();
    await (
      await load(`${subject}.${kind}`)
    )(kit);
    console.log(`(${Math.round((performance.now() - began) / 1000)} s)`);
  }
  process.exit();
}
