// `npm start`: serves site.yaml if there is one, else the demo.

import './setup.mjs';
import { lstatSync } from 'node:fs';

const flags = process.argv.slice(2);
// lstat, because a broken link to a site file must be an error and never the demo.
const hasSite = lstatSync('site.yaml', { throwIfNoEntry: false }) || flags.some((flag) => /^--config(=|$)/.test(flag));
if (!hasSite) console.log('There is no site.yaml, so this is the demo.');
process.argv.splice(2, 0, ...(hasSite ? ['serve', '--config', 'site.yaml'] : ['demo']));
await import(new URL('../bin/watchroom.js', import.meta.url).href);
