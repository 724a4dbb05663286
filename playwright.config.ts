import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

// Not the app's own port, so that tests run while the app is being served.
const port = Number(process.env.STILLPOINT_TEST_PORT ?? 7761);

export default defineConfig({
  testDir: 'test/browser',
  outputDir: `test-results/${port}`,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    launchOptions: launchOptions(),
    serviceWorkers: 'block',
    actionTimeout: 30_000,
  },
  webServer: { command: `node bin/stillpoint.js --port ${port}`, port },
});
