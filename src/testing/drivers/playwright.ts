import { createRequire } from 'node:module';
import type * as Playwright from '@playwright/test';
import type { Locator, Page } from '@playwright/test';
import type { AnyFlow } from '../../core/index.ts';
import type { Driver } from '../paths/run-path.ts';
import { END_WORK } from './hold-work.ts';
import { projectTool } from './project-tool.ts';
import { DIALOGS, viewDriver, type DriverOptions, type Hands } from './view-driver.ts';

export interface PlaywrightOptions<F extends AnyFlow = AnyFlow> extends DriverOptions<F, Locator> {
  /** What comes before the app's own URLs: an origin, a base path, or `/#` for `hashHistory`. By default, `baseURL`. */
  readonly prefix?: string;
}

const succeeds = (waiting: Promise<unknown>): Promise<boolean> =>
  waiting.then(
    () => true,
    () => false,
  );

const ORIGIN = /^\w+:\/\/[^/]*/;

/** The root of an app with a base path is that path as it was written, with or without a slash at its end. */
function addressOf(prefix: string, url: string): string {
  const isBase = /^\/[^#]+$/.test(prefix.replace(ORIGIN, ''));
  return isBase && /^\/($|[?#])/.test(url) ? prefix + url.slice(1) : prefix.replace(/\/$/, '') + url;
}

function handsOn(page: Page, prefix: string): Hands<Locator> {
  const { folder } = projectTool('@playwright/test', '1.45');
  const { expect } = createRequire(import.meta.url)(folder) as typeof Playwright;
  const dialogs = page.locator(DIALOGS);
  const front = (count: number): Locator => (count ? dialogs.nth(count - 1) : page.locator('body'));
  const endInPage = (...work: unknown[]): Promise<unknown> =>
    page.evaluate(
      ([name, args]) => (Reflect.get(globalThis, name) as ((...args: unknown[]) => boolean) | undefined)?.(...args),
      [END_WORK, work] as const,
    );
  return {
    front,
    load: (url) => page.goto(addressOf(prefix, url)),
    open() {
      throw new Error('Only the app knows how a link reaches it. Give `moves.open`, or leave `open` out with `can`.');
    },
    reload: (move) => page.reload().then(() => endInPage(move)),
    traverse: (delta) => (delta < 0 ? page.goBack() : page.goForward()),
    async press(within, name) {
      const named = (as: 'button' | 'link'): Locator => within.getByRole(as, { name, exact: true });
      const control = named('button').or(named('link'));
      // A busy button stays pressable, but Playwright will not click one that says it is disabled.
      await ((await control.getAttribute('aria-disabled')) === 'true' ? control.press('Enter') : control.click());
    },
    select: (within, name) => within.getByRole('tab', { name }).last().click(),
    escape: () => page.keyboard.press('Escape'),
    async follow(within, url) {
      const href = addressOf(prefix, url).replace(prefix.includes('#') ? /^[^#]*/ : ORIGIN, '');
      const link = within
        .getByRole('link')
        .and(page.locator(`[href=${JSON.stringify(href)}]`))
        .first();
      return (await succeeds(expect(link).toBeVisible())) && link.click().then(() => true);
    },
    endWork: (move, params) => succeeds(expect.poll(() => endInPage(move, params)).toBe(true)),
    async check({ dialogs: count, title, selectedTab }, { url }) {
      await expect(dialogs).toHaveCount(count);
      const shown = front(count);
      const titled = (role: 'heading' | 'group'): Locator => shown.getByRole(role, { name: title, exact: true });
      if (title) await expect(titled('heading').or(titled('group')).first()).toBeVisible();
      if (selectedTab)
        await expect(shown.getByRole('tab', { name: selectedTab, selected: true }).first()).toBeVisible();
      await expect(page).toHaveURL(addressOf(prefix, url));
    },
  };
}

/**
 * A driver for `runPath` that works a page through Playwright. It makes the view's own moves, and after each move checks
 * the screen's heading, the selected tab, the dialogs and the URL.
 *
 * @example
 * await runPath(path, playwrightDriver<typeof shop>(page, { events: { pay: 'Pay' } }));
 */
export function playwrightDriver<F extends AnyFlow = AnyFlow>(
  page: Page,
  options: PlaywrightOptions<F> = {},
): Driver<F> {
  return viewDriver(handsOn(page, options.prefix ?? ''), options) as unknown as Driver<F>;
}
