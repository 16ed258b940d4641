// Playwright only runs these journeys. It cannot drive Debian's Firefox or WebKit, so WebDriver does that.
import { defineConfig } from '@playwright/test';

export default defineConfig<object, { engine: string }>({
  testMatch: '*.journey.ts',
  tsconfig: '../tsconfig.json',
  globalSetup: './serve.ts',
  outputDir: '../../test-results/engines',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 300_000,
  workers: 2,
  projects: ['webkit', 'firefox', 'chromium'].map((engine) => ({ name: engine, use: { engine }, workers: 1 })),
});
