import { violationsOn } from '../../tooling/axe.ts';
import { expect, test, type Page } from '../../tooling/browser-test.ts';
import { servePages } from '../../tooling/serve-pages.ts';

let pages: Awaited<ReturnType<typeof servePages>>;
let problems: string[];
test.beforeAll(async () => {
  pages = await servePages(new URL('../../../docs/examples/dashboard', import.meta.url), { development: true });
});
test.afterAll(() => pages.close());
test.beforeEach(({ page }) => {
  problems = [];
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
});
test.afterEach(() => expect(problems).toEqual([]));

const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
const expectScroll = (page: Page, top: number) => expect.poll(() => page.evaluate('scrollY')).toBe(top);

async function expectAt(page: Page, path: string, heading: string) {
  await expect(page.getByRole('heading').last()).toHaveText(heading);
  await expect(page).toHaveURL(pages.url + path);
}

async function signIn(page: Page, path: string) {
  await page.goto(pages.url + path);
  await page.getByLabel('Name').fill('Ada');
  await page.getByRole('button', { name: 'Sign in' }).click();
}

/** Notes the headings and the scroll position of each frame that is drawn. Returns the function that gives them. */
async function filmFrames(page: Page) {
  await page.evaluate(() => {
    const frames = new Set<string>();
    const note = () =>
      frames.add(
        `${[...document.querySelectorAll('h1, h2')].map((each) => each.textContent).join(', ')} at ${scrollY}`,
      );
    // A ResizeObserver that has just begun is called after all of a frame's callbacks, before it is painted.
    const observer = new ResizeObserver(() => (note(), observer.disconnect()));
    const onFrame = () => (observer.observe(document.body), requestAnimationFrame(onFrame));
    note();
    onFrame();
    Object.assign(window, { filmed: frames });
  });
  return async () => {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    return page.evaluate('[...filmed]');
  };
}

test('sign-in returns to the page that was asked for, and sign-out remembers it', async ({ page }) => {
  await signIn(page, '/customers/7/invoices');
  await expectAt(page, '/customers/7/invoices', 'Invoices');
  await expect(page).toHaveTitle('Invoices');
  expect(await violationsOn(page)).toEqual([]);
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expectAt(page, '/login?next=%2Fcustomers%2F7%2Finvoices', 'Sign in');
  await expect(page.getByRole('navigation')).toHaveCount(0);
});

test('a `next` that names another site stays on this one', async ({ page }) => {
  await signIn(page, '/login?next=//elsewhere.invalid/customers');
  await expectAt(page, '/', 'Overview');
});

test('layouts stay mounted, links know their section, and focus goes to the new heading', async ({ page }) => {
  await signIn(page, '/customers/7');
  await expectAt(page, '/customers/7', 'Details');
  const parts = await page.locator('header, h1').elementHandles();
  const areMounted = () => Promise.all(parts.map((part) => part.evaluate((each) => each.isConnected)));
  await link(page, 'Invoices').click();
  await expect(page.getByRole('heading', { name: 'Invoices' })).toBeFocused();
  await expect(page.locator('[aria-current]')).toHaveText(['Customers', 'Invoices']);
  expect(await areMounted()).toEqual([true, true]);
  await link(page, 'Help').click();
  await expect(page.getByRole('heading', { name: 'Help' })).toBeFocused();
  expect(await areMounted()).toEqual([true, false]);
});

test('a link starts at the top, and Back, Forward and reload return, with no frame between', async ({ page }) => {
  await page.setViewportSize({ width: 1000, height: 500 });
  await signIn(page, '/customers');
  await expectAt(page, '/customers', 'Customers');
  await page.evaluate('scrollTo(0, 2400)');
  const frames = await filmFrames(page);
  await link(page, 'Dock Tools').dispatchEvent('click');
  await expectAt(page, '/customers/50', 'Details');
  await page.goBack();
  await expectAt(page, '/customers', 'Customers');
  await page.goForward();
  await expectAt(page, '/customers/50', 'Details');
  await page.goBack();
  await expectAt(page, '/customers', 'Customers');
  expect(await frames()).toEqual(['Customers at 2400', 'Dock Tools, Details at 0']);
  await page.reload();
  await expectScroll(page, 2400);
});

test('each history entry has its own position, and the next page starts at the top', async ({ page }) => {
  await signIn(page, '/customers');
  await link(page, 'Next page').scrollIntoViewIfNeeded();
  const bottom = await page.evaluate(() => scrollY);
  await link(page, 'Next page').click();
  await expect(link(page, 'Harbour Bakery')).toBeVisible();
  await expectScroll(page, 0);
  await page.evaluate('scrollTo(0, 700)');
  await link(page, 'Customers').click();
  await expect(link(page, 'Abbey Bakery')).toBeVisible();
  await expectScroll(page, 0);
  await page.goBack();
  await expectScroll(page, 700);
  await page.goBack();
  await expectScroll(page, bottom);
});

test("a layout's own scroller is treated as the document is", async ({ page }) => {
  await signIn(page, '/customers');
  await expectAt(page, '/customers', 'Customers');
  await page.addStyleTag({ content: 'main { height: 80px; overflow: auto }' });
  const top = () => page.getByRole('main').evaluate((main) => main.scrollTop);
  await page.getByRole('main').evaluate((main) => main.scrollTo(0, 900));
  await link(page, 'Dock Tools').dispatchEvent('click');
  await expectAt(page, '/customers/50', 'Details');
  await expect.poll(top).toBe(0);
  await page.goBack();
  await expect.poll(top).toBe(900);
});

test('the old page stays while lazy code loads, and plain anchors need no page load', async ({ page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/help-*.js', (route) => released.then(() => route.continue()));
  await signIn(page, '/');
  await expectAt(page, '/', 'Overview');
  const frames = await filmFrames(page);
  await link(page, 'Help').click();
  await expect(page.getByRole('main')).toHaveAttribute('aria-busy', 'true');
  release();
  await link(page, 'the list of customers').click();
  await expectAt(page, '/customers', 'Customers');
  expect(await frames()).toEqual(['Overview at 0', 'Help at 0', 'Customers at 0']);
});

test('a layout whose record is missing gives way to the not-found screen', async ({ page }) => {
  await signIn(page, '/customers/999/invoices');
  await expectAt(page, '/customers/999/invoices', 'Not found');
});
