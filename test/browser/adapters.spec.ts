// One contract, run against all three histories in a real browser.
import { expect, test, type Page } from '../tooling/browser-test.ts';
import { servePages } from '../tooling/serve-pages.ts';

let pages: Awaited<ReturnType<typeof servePages>>;
test.beforeAll(async () => (pages = await servePages(new URL('./page', import.meta.url))));
test.afterAll(() => pages.close());

async function open(page: Page, kind: string, firstUrl: string) {
  await page.addInitScript((settings) => Object.assign(window, settings), { kind, firstUrl });
  await page.goto(pages.url + (kind === 'browser' ? firstUrl : `/#${firstUrl}`));
  /** Runs code in the page, then waits for the screens and the URL. */
  return async function expectAfter(code: string, state: string) {
    await page.evaluate(`void (${code})`);
    await expect.poll(() => page.evaluate('state()')).toBe(state);
  };
}

for (const kind of ['browser', 'hash', 'memory']) {
  test.describe(`${kind} history`, () => {
    test('starts at its URL, tidied, with its tracking params and fragment', async ({ page }) => {
      const expectAfter = await open(page, kind, '/Calendar//edit/?utm_source=mail#top');
      await expectAfter('0', 'month > edit @ /calendar/edit?utm_source=mail#top');
    });

    test('retraces visits with Back, redoes them with Forward, and jumps', async ({ page }) => {
      const expectAfter = await open(page, kind, '/');
      await expectAfter(
        `nav.select('library'), nav.push('folder', { name: '100% é/#' })`,
        'library > folder(100% é/#) @ /library/100%25%20%C3%A9%2F%23',
      );
      await expectAfter('go(-1)', 'library @ /library');
      await expectAfter('go(-1)', 'home @ /');
      await expectAfter('go(2)', 'library > folder(100% é/#) @ /library/100%25%20%C3%A9%2F%23');
    });

    test('travels back for a pop, and pushes after it has arrived', async ({ page }) => {
      const expectAfter = await open(page, kind, '/library');
      await expectAfter(
        `[...'abc'].map((name) => nav.push('folder', { name }))`,
        'library > folder(a) > folder(b) > folder(c) @ /library/a/b/c',
      );
      await expectAfter(`nav.pop(3), nav.push('folder', { name: 'x' })`, 'library > folder(x) @ /library/x');
      await expectAfter('go(-1)', 'library @ /library');
    });

    test('puts the URL back while a question is held, and goes on when it is answered', async ({ page }) => {
      const expectAfter = await open(page, kind, '/calendar');
      await page.evaluate(`nav.push('edit'), type('b'), go(-1)`);
      await page.waitForFunction('nav.getTree().held');
      await expectAfter('0', 'month > edit @ /calendar/edit');
      await expectAfter('nav.answer(true)', 'month @ /calendar');
      await expectAfter('go(1)', 'month > edit @ /calendar/edit');
    });

    test('gives a sheet with no URL an entry of its own', async ({ page }) => {
      const expectAfter = await open(page, kind, '/library');
      await expectAfter(`nav.present('menu')`, 'library | menu @ /library');
      await expectAfter('go(-1)', 'library @ /library');
      await expectAfter('go(1)', 'library | menu @ /library');
    });

    test('keeps an unknown URL', async ({ page }) => {
      const expectAfter = await open(page, kind, '/no/such?page=1');
      await expectAfter('0', 'home > missing(/no/such?page=1) @ /no/such?page=1');
    });
  });
}

for (const kind of ['browser', 'hash']) {
  test(`${kind} history keeps the screen when an in-page anchor is followed`, async ({ page }) => {
    const expectAfter = await open(page, kind, '/library/a');
    await page.getByRole('link', { name: 'Questions' }).click();
    await expectAfter('0', 'library > folder(a) @ /library/a#faq');
    await expectAfter('go(-1)', 'library > folder(a) @ /library/a');
    expect(await page.evaluate('errors.map(({ error }) => error.message)')).toEqual([]);
  });
}

test('hash history follows a fragment that is typed in, and builds links with one', async ({ page }) => {
  const expectAfter = await open(page, 'hash', '/');
  await expectAfter(`location.hash = '/calendar/edit'`, 'month > edit @ /calendar/edit');
  expect(await page.evaluate(`nav.link('library').href`)).toBe('#/library');
  await expectAfter(`nav.open(location.origin + '/#/library/a')`, 'library > folder(a) @ /library/a');
});

test('an entry that other code pushed is counted in a browser with no Navigation API', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'navigation', { value: undefined }));
  const expectAfter = await open(page, 'browser', '/library');
  await expectAfter(
    `history.pushState({ theirs: 1 }, '', '?panel=open'), nav.push('folder', { name: 'a' })`,
    'library > folder(a) @ /library/a',
  );
  await expectAfter('go(-1)', 'library @ /library?panel=open');
  await expectAfter('go(-1)', 'library @ /library');
});
