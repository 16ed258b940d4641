import { test as base, type BrowserContextOptions } from '@playwright/test';
import { servePages } from './serve-pages.ts';
import { shareContext } from './shared-context.ts';

export { expect, type Locator, type Page } from '@playwright/test';

type Contexts = Map<string, Awaited<ReturnType<typeof shareContext>>>;

interface OfWorker {
  contexts: Contexts;
  /** The origin of a development build of a folder of pages, which is made once for all the specs that ask. */
  serveOnce: (folder: URL) => Promise<string>;
}

/**
 * Playwright's `test`, with a new browser tab for each test in place of a new context. The tab has a history and a
 * session of its own, and empty storage. What stays is the renderer process with its compiled code, which is up to
 * half of what a short test costs. Playwright's own `reuseContext` keeps the tab's history and drops that code.
 *
 * Playwright starts another worker, with another browser, for a spec whose worker fixtures or worker options differ.
 * So every spec uses this `test`, and one that extends it adds none of those.
 */
export const test = base.extend<{ _combinedContextOptions: BrowserContextOptions }, OfWorker>({
  contexts: [
    // oxlint-disable-next-line no-empty-pattern
    ({}, provide) => provide(new Map()),
    { scope: 'worker' },
  ],
  serveOnce: [
    // oxlint-disable-next-line no-empty-pattern
    async ({}, provide) => {
      const served = new Map<string, Awaited<ReturnType<typeof servePages>>>();
      await provide(async (folder) => {
        if (!served.has(folder.href)) served.set(folder.href, await servePages(folder, { development: true }));
        return served.get(folder.href)!.url;
      });
      for (const pages of served.values()) await pages.close();
    },
    { scope: 'worker' },
  ],
  // That is Playwright's name for the sum of the config and of every `test.use`.
  context: async ({ browser, contexts, _combinedContextOptions: options }, provide, info) => {
    const key = JSON.stringify(options);
    const shared = contexts.get(key) ?? (await shareContext(browser, options));
    contexts.delete(key);
    await provide(shared.context);
    if (info.status === 'passed' && (await shared.reset())) contexts.set(key, shared);
    else await shared.context.close();
  },
  page: ({ context }, provide) => provide(context.pages()[0]!),
});
