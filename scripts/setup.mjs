// Installs and builds what is missing.

import { join } from 'node:path';
import { attempt, fail, must, readIfThere, root } from './tools.mjs';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`Watchroom needs Node 20.19 or later. This is ${process.version}.`);

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  return JSON.parse(readIfThere(lockFile) ?? '{}').packages ?? {};
}

// npm lists what it has installed once it is done. A complete install is left alone: a station has no internet.
const installed = packagesIn('node_modules/.package-lock.json');
const isComplete = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) =>
    path === '' || (path in installed ? installed[path]?.version === version : optional),
);
if (!isComplete) {
  console.log('Installing packages …');
  // Every native part comes prebuilt, so no package's install script has to run.
  const words = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = process.env.npm_execpath;
  const done = npm?.endsWith('npm-cli.js') ? attempt(process.execPath, [npm, ...words]) : attempt('npm', words);
  if (!done) fail('The packages could not be installed. The first start needs a connection to an npm registry.');
}
must(join(root, 'scripts/build.mjs'), []);
