import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** Those that start the built product, wait for a real line, or try thousands of random histories. */
function slowTests(): string[] {
  return readdirSync('server', { recursive: true, encoding: 'utf8' })
    .map((path) => `server/${path}`)
    .filter((path) => path.endsWith('.test.ts'))
    .filter(
      (path) => /probe|histories|reconciliation/.test(path) || /bench\.start|udpPanel/.test(readFileSync(path, 'utf8')),
    );
}

export default defineConfig(({ mode }) => ({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    // The tests in interop/ need other people's programs, so they run only with `--mode interop`.
    include: [mode === 'interop' ? 'interop/*.test.ts' : '{lib,server}/**/*.test.ts'],
    exclude: mode === 'units' ? slowTests() : [],
    // Much of a test's time is spent waiting for a panel.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
}));
