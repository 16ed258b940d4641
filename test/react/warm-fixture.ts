// Loading a page costs more than most of the view's tests do. These start a new app in the page of the test before.
import type { BrowserContextOptions, CDPSession, Page } from '@playwright/test';
import { test as base } from './fixture.ts';

/** The tabs that wait for another test, by their options. */
const waiting = new Map<string, Page>();
/** Those whose app has been unmounted, and has left the document as it was served. */
const emptied = new WeakSet<Page>();
const spoilt = new WeakSet<Page>();

/** Empties the page, and takes back what a test can ask of its tab. */
async function reset(page: Page, { viewport }: BrowserContextOptions, sessions: CDPSession[]) {
  for (const session of sessions) await session.detach();
  await page.removeAllListeners('console').removeAllListeners('pageerror').mouse.move(0, 0);
  await page.emulateMedia({ colorScheme: 'light', reducedMotion: 'no-preference' });
  if (JSON.stringify(page.viewportSize()) !== JSON.stringify(viewport)) await page.setViewportSize(viewport!);
  if (!spoilt.delete(page) && (await page.evaluate('stopApp()'))) emptied.add(page);
}

/**
 * For the `pages` folder. A second `open` in one test is a real load. So is one with `isCold`, for a test that routes
 * requests or changes the browser's own objects, and the next test's after that.
 */
export const test = base.extend<{ _combinedContextOptions: BrowserContextOptions }>({
  page: async ({ browser, _combinedContextOptions: options }, provide, info) => {
    const key = JSON.stringify(options);
    const page = waiting.get(key) ?? (await (await browser.newContext(options)).newPage());
    waiting.delete(key);
    const context = page.context();
    const sessions: CDPSession[] = [];
    const connect = Object.getPrototypeOf(context).newCDPSession.bind(context);
    context.newCDPSession = async (target) => sessions[sessions.push(await connect(target)) - 1]!;
    await provide(page);
    if (info.status !== 'passed') return context.close();
    await reset(page, options, sessions);
    waiting.set(key, page);
  },
  load: ({ page, load }, provide) =>
    provide(async (path, { isCold, ...fixture }) => {
      if (isCold) spoilt.add(page);
      if (!emptied.delete(page) || isCold) return load(path, fixture);
      await page.evaluate((url) => history.pushState(null, '', url), path);
      await (await page.context().newCDPSession(page)).send('Page.resetNavigationHistory');
      await page.evaluate((given) => window['startApp'](given), fixture);
    }),
});
