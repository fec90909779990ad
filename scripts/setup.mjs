// Installs and builds what is missing.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, fail, fingerprint, must, readStamp, root } from './tools.mjs';

const STAMP = 'node_modules/.watchroom-stamp';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`Watchroom needs Node 20.19 or later. This is ${process.version}.`);

const wanted = `${fingerprint(['package-lock.json'])} ${process.platform} ${process.arch}`;
if (readStamp(STAMP) !== wanted) {
  console.log('Installing packages …');
  // Every native part comes prebuilt, so no package's install script has to run.
  const words = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = process.env.npm_execpath;
  const installed = npm?.endsWith('npm-cli.js') ? attempt(process.execPath, [npm, ...words]) : attempt('npm', words);
  if (!installed) fail('The packages could not be installed. The first start needs a connection to an npm registry.');
  writeFileSync(join(root, STAMP), wanted);
}
must(join(root, 'scripts/build.mjs'), []);
