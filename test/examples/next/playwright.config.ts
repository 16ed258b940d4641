import { defineConfig } from '@playwright/test';
import { launchOptions } from '../../../.ci/chromium.js';
import { SETTINGS } from './serve.ts';

export default defineConfig({
  testMatch: '*.journey.ts',
  tsconfig: '../../tsconfig.json',
  globalSetup: './serve.ts',
  outputDir: '../../../test-results/next',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Only there to end a hang.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  projects: Object.keys(SETTINGS).map((name) => ({ name, use: { baseURL: process.env[`NEXT_URL_${name}`] } })),
  use: { launchOptions: launchOptions(), contextOptions: { reducedMotion: 'reduce' } },
});
