// Settings, all optional:
//   BASE_URL       a running host app to test, in place of a fresh production build
//   PORT           where to serve that build, in place of a free port
//   CHROMIUM_PATH  the browser, in place of the one on PATH
import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { launchOptions } from '../.ci/chromium.js';
import { NODE_FLAGS } from './tooling/node-flags.ts';

// Workers inherit this, so each run has one folder, which no other run empties.
process.env.RESULTS_FOLDER ??= `../test-results/run-${process.pid}`;
// They are forked with these too.
process.execArgv.push(...NODE_FLAGS);

const { executablePath, args } = launchOptions();
// So that the tabs of tooling/browser-test.ts share a process.
const ONE_RENDERER = ['--renderer-process-limit=1', '--disable-site-isolation-trials'];
// A script that is parsed as it arrives is compiled anew for each tab. These let the next tab have its compiled code.
// No page lives long enough for the last tier of compiling to pay.
const COMPILE_ONCE = ['--js-flags=--no-script-streaming --no-flush-bytecode --no-turbofan'];
// Every frame and request otherwise crosses one more process. The list replaces Playwright's, so it keeps the first.
const FEWER_PROCESSES = ['--in-process-gpu', '--enable-features=CDPScreenshotNewSurface,NetworkServiceInProcess2'];

export default defineConfig({
  testMatch: '**/*.spec.ts',
  tsconfig: './tsconfig.json',
  globalSetup: './tooling/serve-host-app.ts',
  outputDir: process.env.RESULTS_FOLDER,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // A worker often waits for the next frame, and the extra one has its core meanwhile.
  workers: availableParallelism() + 1,
  // Only there to end a hang: speed is the benchmark's to judge, and a busy machine must not fail a test.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: process.env.BASE_URL,
    launchOptions: { executablePath, args: [...args, ...ONE_RENDERER, ...COMPILE_ONCE, ...FEWER_PROCESSES] },
    screenshot: 'only-on-failure',
  },
});
