import { test as base, expect, type Page } from '../tooling/browser-test.ts';

export const PHONE = { width: 390, height: 800 };
export const DESKTOP = { width: 1280, height: 800 };

type Load = (path: string, fixture: Record<string, unknown>) => Promise<void>;
type Open = (path?: string, props?: object) => Promise<void>;

/** A development build of a folder of pages, so that React's warnings are heard: any of them fails the test. */
export const test = base.extend<{ isStrict: boolean; folder: string; origin: string; load: Load; open: Open }>({
  viewport: PHONE,
  isStrict: [false, { option: true }],
  folder: ['pages', { option: true }],
  origin: async ({ serveOnce, folder }, provide) => provide(await serveOnce(new URL(folder, import.meta.url))),
  load: ({ page, origin }, provide) =>
    provide(async (path, given) => {
      await page.addInitScript((fixture) => Object.assign(window, { fixture }), given);
      await page.goto(origin + path);
    }),
  open: async ({ page, load, isStrict }, provide) => {
    const problems: string[] = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
    await provide(async (path = '/', props = {}) => {
      await load(path, { isStrict, ...props });
      await page.getByRole('heading').first().waitFor();
    });
    // The last is MUI's own: its Dialog hides the page before it moves focus.
    const expected = /ERR_FAILED|dynamically imported|Ancestor with aria-hidden: <div#root>/;
    expect(problems.filter((text) => !expected.test(text))).toEqual([]);
  },
});

export function inBothModes(suite: () => void) {
  for (const isStrict of [false, true]) {
    test.describe(isStrict ? 'in StrictMode' : 'without StrictMode', () => {
      test.use({ isStrict });
      suite();
    });
  }
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const tab = (page: Page, name: string) => page.getByRole('tab', { name });
export const screenOf = (page: Page, name: string) => page.locator('.navchart-screen', { has: page.getByTestId(name) });
export const expectHeadings = (page: Page, ...titles: string[]) => expect(page.getByRole('heading')).toHaveText(titles);
export const expectRest = (page: Page) => expect(page.locator('[data-motion]:visible')).toHaveCount(0);

/** Runs statements in the page, where `nav` is the coordinator. */
export const run = (page: Page, statements: string) => page.evaluate(`{ ${statements}; undefined }`);
export const lastEvent = (page: Page) => page.evaluate('events.at(-1)');

export const scrollTop = (page: Page, name: string) => screenOf(page, name).evaluate((screen) => screen.scrollTop);
export const expectScroll = (page: Page, name: string, top: number) =>
  expect.poll(() => scrollTop(page, name)).toBe(top);
export const scroll = (page: Page, name: string, top: number) =>
  screenOf(page, name).evaluate((screen, to) => {
    screen.scrollTop = to;
    return new Promise((resolve) => screen.addEventListener('scroll', () => resolve(null), { once: true }));
  }, top);
