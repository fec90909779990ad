import { defineConfig } from '@playwright/test';
import { browserPath } from './scripts/browser.mjs';

export default defineConfig({
  testDir: 'e2e',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  // A test spends most of its time waiting for a panel.
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1024, height: 768 },
    hasTouch: true,
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: browserPath(),
      // A tablet reaches the station by name over plain HTTP, where a page gets less than it does on localhost.
      args: [
        '--host-resolver-rules=MAP station.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
        '--no-proxy-server',
        '--autoplay-policy=document-user-activation-required',
      ],
    },
  },
});
