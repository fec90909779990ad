import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    // The tests in interop/ need other people's programs, so they run only with `--mode interop`.
    include: [mode === 'interop' ? 'interop/*.test.ts' : '{lib,server}/**/*.test.ts'],
    // A slow one starts the built product, waits for a real link, or tries thousands of random histories.
    exclude: mode === 'units' ? ['**/*.slow.test.ts'] : [],
    // Much of a test's time is spent waiting for a panel.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
}));
