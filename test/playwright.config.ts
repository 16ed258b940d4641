// Settings, all optional:
//   BASE_URL       a running host app to test, in place of a fresh production build
//   PORT           where to serve that build, in place of a free port
//   CHROMIUM_PATH  the browser, in place of the one on PATH
import { defineConfig } from '@playwright/test';
import { launchOptions } from '../.ci/chromium.js';

// Workers inherit this, so each run has one folder, which no other run empties.
process.env.RESULTS_FOLDER ??= `../test-results/run-${process.pid}`;

const { executablePath, args } = launchOptions();
// So that the tabs of tooling/browser-test.ts share a process.
const ONE_RENDERER = ['--renderer-process-limit=1', '--disable-site-isolation-trials'];

export default defineConfig({
  testMatch: '**/*.spec.ts',
  tsconfig: './tsconfig.json',
  globalSetup: './tooling/serve-host-app.ts',
  outputDir: process.env.RESULTS_FOLDER,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  workers: '100%',
  // Only there to end a hang: speed is the benchmark's to judge, and a busy machine must not fail a test.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: process.env.BASE_URL,
    launchOptions: { executablePath, args: [...args, ...ONE_RENDERER] },
    screenshot: 'only-on-failure',
  },
});
