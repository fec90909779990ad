// `npm test`: every check, the quick ones first.

import './setup.mjs';
import { join } from 'node:path';
import { must, root, toolPath } from './tools.mjs';

const { browserPath } = await import('./browser.mjs');
const env = { WATCHROOM_BROWSER: browserPath() };

/** @type {[title: string, file: string, ...words: string[]][]} */
const STEPS = [
  ['Format', toolPath('prettier'), '--check', '.'],
  ['Lint', toolPath('eslint'), '--max-warnings=0', '.'],
  ['Types', toolPath('typescript', 'tsc')],
  ['Layers', toolPath('dependency-cruiser', 'depcruise'), 'app', 'components', 'lib', 'server'],
  ['Migrations', join(root, 'scripts/migration.mjs')],
  ['Unit and integration tests', toolPath('vitest'), 'run'],
  ['Browser tests', toolPath('@playwright/test', 'playwright'), 'test'],
];

for (const [title, file, ...words] of STEPS) {
  console.log(`\n== ${title}`);
  must(file, words, env);
}
console.log('\nAll checks passed.');
