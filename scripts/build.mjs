// Builds the server and the console into dist/, each only if its sources have changed.

import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { fingerprint, must, readIfThere, root, toolPath } from './tools.mjs';

const SHARED = ['lib', 'package.json', 'package-lock.json', 'tsconfig.json', 'scripts/build.mjs'];

/**
 * @param {string} name
 * @param {string[]} sources
 * @param {(folder: string, version: string) => Promise<void> | void} make
 * @returns {Promise<void>}
 */
async function part(name, sources, make) {
  const stamp = `dist/${name}.stamp`;
  const folder = join(root, 'dist', name);
  const wanted = fingerprint([...SHARED, ...sources]);
  if (readIfThere(stamp) === wanted && existsSync(folder)) return;
  console.log(`Building the ${name} …`);
  rmSync(join(root, stamp), { force: true });
  await make(folder, wanted);
  writeFileSync(join(root, stamp), wanted);
}

/** @returns {Record<string, string>} Each worker.ts, by the name that server/storage/remote.ts starts it under. */
function workers() {
  const files = readdirSync(join(root, 'server'), { recursive: true, encoding: 'utf8' });
  const found = files.filter((file) => basename(file) === 'worker.ts');
  return Object.fromEntries(found.map((file) => [`${basename(dirname(file))}-worker`, join('server', file)]));
}

await part('server', ['server', 'prisma'], async (folder) => {
  // Prisma would download a schema engine that `generate` never runs. Any executable will stand in for it.
  must(toolPath('prisma'), ['generate', '--no-hints'], { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath });
  rmSync(folder, { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: { main: 'server/cli/main.ts', ...workers() },
    outdir: folder,
    bundle: true,
    splitting: true,
    // Loading the libraries file by file would double the time to start. The native ones cannot be bundled.
    external: ['libsql', 'serialport'],
    banner: {
      js: "import { createRequire as ownRequire } from 'node:module'; const require = ownRequire(import.meta.url);",
    },
    platform: 'node',
    target: 'node20',
    format: 'esm',
  });
});

await part('console', ['app', 'components', 'public', 'next.config.mjs', 'postcss.config.json'], (folder, version) => {
  must(toolPath('next'), ['build'], { WATCHROOM_BUILD: version });
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(root, 'out'), folder, { recursive: true });
  rmSync(join(root, 'out'), { recursive: true });
  writeFileSync(join(folder, 'build.txt'), version);
});
