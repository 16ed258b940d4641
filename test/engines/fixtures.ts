import { test as base } from '@playwright/test';
import { ENGINES, type OpenTab } from './drivers/engines.ts';
import { Processes } from './drivers/processes.ts';
import { Tab } from './tab.ts';

export { expect, KEYS } from './tab.ts';

/** The two apps that the global set-up serves. */
export const { HOST_APP_URL: hostApp, PAGE_URL: page } = process.env as Record<string, string>;

export const test = base.extend<{ tab: Tab }, { engine: keyof typeof ENGINES; openTab: OpenTab }>({
  engine: ['chromium', { scope: 'worker', option: true }],
  openTab: [
    async ({ engine }, run) => {
      const processes = new Processes();
      try {
        await run(await ENGINES[engine](processes));
      } finally {
        processes.end();
      }
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  tab: async ({ openTab }, run) => run(new Tab(await openTab())),
});
