#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../dist/server/main.js', import.meta.url);
if (!existsSync(built)) {
  console.error('Watchroom is not built yet. Run "npm install" in its folder.');
  process.exit(1);
}
const { main } = await import(built.href);
await main(process.argv.slice(2));
