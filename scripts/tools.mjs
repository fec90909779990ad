// What the scripts share. It runs before anything is installed, so it uses Node alone.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const QUIET = { NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1' };

/**
 * Runs a program in the project's folder, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} words
 * @param {Record<string, string>} [env]
 * @returns {boolean}
 */
export function attempt(program, words, env = {}) {
  return (
    spawnSync(program, words, { cwd: root, stdio: 'inherit', env: { ...process.env, ...QUIET, ...env } }).status === 0
  );
}

/**
 * The file behind a package's command.
 * @param {string} name
 * @param {string} [command]
 * @returns {string}
 */
export function toolPath(name, command = name) {
  const folder = join(root, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

/**
 * Runs a Node program, and ends this process if it fails.
 * @param {string} file
 * @param {string[]} words
 * @param {Record<string, string>} [env]
 * @returns {void}
 */
export function must(file, words, env) {
  if (!attempt(process.execPath, [file, ...words], env))
    fail(`This step failed: ${[file.replace(root, ''), ...words].join(' ')}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * A hash of these files and folders, without their tests and what is generated.
 * @param {string[]} paths
 * @returns {string}
 */
export function fingerprint(paths) {
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    const full = join(root, path);
    if (!existsSync(full) || /(\.test\.ts|generated|testing)$/.test(path)) return;
    if (statSync(full).isFile()) hash.update(path).update(readFileSync(full));
    else for (const name of readdirSync(full).sort()) add(join(path, name));
  };
  paths.forEach(add);
  return hash.digest('hex');
}

/**
 * @param {string} path
 * @returns {string | undefined}
 */
export function readIfThere(path) {
  return existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : undefined;
}
