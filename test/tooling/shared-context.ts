import type { Browser, BrowserContextOptions } from '@playwright/test';

/** What these do to a context outlasts a tab, and cannot be undone in general. */
const LASTING = {
  context: /^(add(InitScript|Listener)|expose|route|grant|set[A-Z]|on$|once$|close$)/,
  clock: /^(install|fastForward|pauseAt|resume|runFor|set[A-Z])/,
};

function whenCalled(object: object, names: RegExp, listener: () => void) {
  for (let owner = object; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner).filter((each) => names.test(each))) {
      const method = object[name];
      object[name] = (...args) => (listener(), method.apply(object, args));
    }
  }
}

/** A browser context for one test after another. Between tests it has one blank tab, and has stored nothing. */
export async function shareContext(browser: Browser, options: BrowserContextOptions) {
  const context = await browser.newContext(options);
  const origins = new Set<string>();
  context.on('page', (page) =>
    page.on('framenavigated', (frame) => frame.url().startsWith('http') && origins.add(new URL(frame.url()).origin)),
  );
  await context.newPage();

  let isSpoilt = false;
  whenCalled(context, LASTING.context, () => (isSpoilt = true));
  whenCalled(context.clock, LASTING.clock, () => (isSpoilt = true));

  return {
    context,
    /** Returns false if the context can serve no further test. */
    async reset() {
      if (isSpoilt) return false;
      const used = context.pages();
      // The next tab opens before the last one closes, which keeps their process alive.
      const session = await context.newCDPSession(await context.newPage());
      for (const page of used) await page.close();
      for (const origin of origins) await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
      origins.clear();
      await Promise.all([context.clearCookies(), session.detach()]);
      return true;
    },
  };
}
