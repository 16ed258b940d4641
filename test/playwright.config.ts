// Settings, all optional:
//   BASE_URL       a running host app to test, in place of a fresh production build
//   PORT           where to serve that build, in place of a free port
//   CHROMIUM_PATH  the browser, in place of the one on PATH
import { defineConfig } from '@playwright/test';
import { launchOptions } from '../.ci/chromium.js';

// Workers inherit this, so each run has one folder, which no other run empties.
process.env.RESULTS_FOLDER ??= `../test-results/run-${process.pid}`;

export default defineConfig({
  testMatch: '**/*.spec.ts',
  tsconfig: './tsconfig.json',
  globalSetup: './tooling/serve-host-app.ts',
  outputDir: process.env.RESULTS_FOLDER,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { baseURL: process.env.BASE_URL, launchOptions: launchOptions(), screenshot: 'only-on-failure' },
});
