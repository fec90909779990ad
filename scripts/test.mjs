// `npm test`: every check, the quick ones first.

import './setup.mjs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fail, must, root, toolPath } from './tools.mjs';

const { browserPath } = await import('./browser.mjs');
const env = { WATCHROOM_BROWSER: browserPath() };

/** @type {[title: string, file: string, ...words: string[]][]} */
const CHECKS = [
  ['Format', toolPath('prettier'), '--check', '.'],
  ['Types', toolPath('typescript', 'tsc')],
  ['Layers', toolPath('dependency-cruiser', 'depcruise'), 'app', 'components', 'lib', 'server'],
  ['Words', join(root, 'scripts/unused-words.mjs')],
  ['Migrations', join(root, 'scripts/migration.mjs')],
];
/** @type {typeof CHECKS} */
const TESTS = [
  ['Unit and integration tests', toolPath('vitest'), 'run'],
  ['Browser tests', toolPath('@playwright/test', 'playwright'), 'test'],
];

/** @param {typeof CHECKS} steps */
function run(steps) {
  for (const [title, file, ...words] of steps) {
    console.log(`\n== ${title}`);
    must(file, words, env);
  }
}

// The linter takes as long as the other checks together, so it runs beside them.
const linter = spawn(process.execPath, [toolPath('eslint'), '--max-warnings=0', '.'], { cwd: root, stdio: 'inherit' });
process.on('exit', () => linter.kill());
run(CHECKS);
console.log('\n== Lint');
const [status] = await once(linter, 'exit');
if (status !== 0) fail('This step failed: eslint');
run(TESTS);
console.log('\nAll checks passed.');
