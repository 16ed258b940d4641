import { test as base, expect, type Page } from '@playwright/test';
import { driveShop, removeNavigationApi } from '../embedding/hosted-shop.ts';

const test = base.extend<{ shop: ReturnType<typeof driveShop> }>({
  shop: async ({ page }, run, { project }) => {
    const problems: string[] = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
    page.on('dialog', (dialog) => (problems.push(dialog.type()), dialog.accept()));
    await run(driveShop(page, project.name === 'flags'));
    expect(problems).toEqual([]);
  },
});

/** React marks the elements that it has hydrated, and the footer is the last. */
async function load(page: Page, path?: string) {
  await (path ? page.goto(path) : page.reload());
  await page.waitForFunction(() => Object.keys(document.querySelector('footer') ?? {}).length);
}

/** Has the server render the page again. The basket's count shows when that has arrived. */
async function refresh(page: Page, count: number) {
  await page.evaluate((value) => (document.cookie = `basket=${value}; path=/`), count);
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(page.getByLabel('Basket')).toHaveText(String(count));
}

const placements = [
  ['in a layout', '/shop', 'Offer'],
  ['in a page', '/outlet', 'Bargain'],
] as const;

for (const [placement, root, offer] of placements) {
  for (const hasNavigationApi of [true, false]) {
    test.describe(`${placement}, ${hasNavigationApi ? 'with' : 'without'} the Navigation API`, () => {
      test.beforeEach(({ page }) => hasNavigationApi || removeNavigationApi(page));

      test('a server action and a refresh keep the screen, its draft, the URL and Forward', async ({ page, shop }) => {
        await load(page, root);
        await shop.press('Kettle');
        await shop.expectAt(`${root}/Kettle`, 'Kettle');
        await shop.note.fill('For Ada');
        await shop.press('Add to basket');
        await expect(page.getByLabel('Basket')).toHaveText('1');
        await shop.expectAt(`${root}/Kettle`, 'Kettle');
        await shop.press('Reviews of Kettle');
        await shop.expectAt(`${root}/Kettle/reviews`, 'Reviews');
        await shop.go(-1);
        await shop.expectAt(`${root}/Kettle`, 'Kettle');
        await refresh(page, 5);
        await shop.expectAt(`${root}/Kettle`, 'Kettle');
        await expect(shop.note).toHaveValue('For Ada');
        await shop.go(1);
        await shop.expectAt(`${root}/Kettle/reviews`, 'Reviews');
        await shop.press('Close');
        await shop.expectAt(`${root}/Kettle`, 'Kettle');
        await shop.expectAsked(`${root}/Kettle`, () => shop.go(-1));
        await shop.expectAt(root, 'Products');
      });

      test("the host's link to another URL under the base asks first", async ({ page, shop }) => {
        await load(page, root);
        await shop.press('Kettle');
        await shop.expectAsked(`${root}/Kettle`, () => shop.press(offer));
        await shop.expectAt(`${root}/Teapot`, 'Teapot');
        await shop.go(-1);
        await shop.expectAt(`${root}/Kettle`, 'Kettle');
      });

      test('after a reload, Back asks first', async ({ page, shop }) => {
        await load(page, root);
        await shop.press('Kettle');
        await shop.expectAt(`${root}/Kettle`, 'Kettle');
        await load(page);
        await page.evaluate(() => Object.assign(window, { isSamePage: true }));
        await shop.expectAsked(`${root}/Kettle`, () => shop.go(-1));
        await shop.expectAt(root, 'Products');
        expect(await page.evaluate('window.isSamePage')).toBe(true);
      });
    });
  }

  test(`${placement}, Next.js follows a Back to an entry from before a refresh`, async ({ page, shop }) => {
    await load(page, root);
    await shop.press('Kettle');
    await shop.expectAt(`${root}/Kettle`, 'Kettle');
    await refresh(page, 1);
    await shop.go(-1);
    await shop.expectAt(root, 'Products');
    await shop.go(1);
    await shop.expectAt(`${root}/Kettle`, 'Kettle');
  });

  test(`${placement}, the title is the screen's, whatever the host's metadata says`, async ({ page, shop }) => {
    await load(page, `${root}/Kettle`);
    await expect(page).toHaveTitle('Kettle');
    await shop.press('Add to basket');
    await expect(page.getByLabel('Basket')).toHaveText('1');
    await expect(page).toHaveTitle('Kettle');
    await refresh(page, 5);
    await expect(page).toHaveTitle('Kettle');
    await shop.press('Pricing');
    await expect(page).toHaveTitle('Host');
  });

  test(`${placement}, the server renders a deep link, and Next.js learns its tidied URL`, async ({ page, shop }) => {
    expect(await (await page.request.get(`${root}/Kettle/reviews`)).text()).toContain('No reviews yet.');
    await load(page, `${root}/Kettle/REVIEWS`);
    await shop.expectAt(`${root}/Kettle/reviews`, 'Reviews');
    await shop.press('Close');
    await shop.press('Pricing');
    await shop.expectAt('/pricing', 'Pricing');
    await page.evaluate(() => Object.assign(window, { isSamePage: true }));
    await shop.go(-1);
    await shop.expectAt(`${root}/Kettle`, 'Kettle');
    expect(await page.evaluate('window.isSamePage')).toBe(true);
  });
}

test('a new key still starts afresh', async ({ page, shop }) => {
  await load(page, '/outlet');
  await shop.press('Kettle');
  await shop.expectAt('/outlet/Kettle', 'Kettle');
  await refresh(page, 1);
  await shop.note.fill('For Ada');
  await shop.press('Start afresh');
  await expect(shop.note).toHaveValue('');
  await shop.press('Back');
  await shop.expectAt('/outlet', 'Products');
});

test.describe('leaving the base', () => {
  test('by a link asks first', async ({ page, shop }) => {
    await load(page, '/shop/Kettle');
    await shop.expectAsked('/shop/Kettle', () => shop.press('Pricing'));
    await shop.expectAt('/pricing', 'Pricing');
  });

  test('leaves the discarded note behind, also where the route is only hidden', async ({ page, shop }) => {
    await load(page, '/shop/Kettle');
    await shop.expectAsked('/shop/Kettle', () => shop.press('Pricing'));
    await shop.expectAt('/pricing', 'Pricing');
    await shop.press('Offer');
    await shop.expectAt('/shop/Teapot', 'Teapot');
    await expect(shop.note).toHaveValue('');
    await shop.go(-2);
    await shop.expectAt('/shop/Kettle', 'Kettle');
    await expect(shop.note).toHaveValue('');
  });

  test('by a plain anchor asks once, and the browser does not ask again', async ({ page, shop }) => {
    await load(page, '/shop/Kettle');
    await page.evaluate(() => document.querySelector('nav')!.insertAdjacentHTML('beforeend', '<a href="/">Start</a>'));
    await shop.expectAsked('/shop/Kettle', () => shop.press('Start'));
    await shop.expectAt('/', 'Welcome');
  });

  test('by Back or Forward asks first, from any distance', async ({ page, shop }) => {
    await load(page, '/pricing');
    await shop.press('Shop');
    await shop.press('Kettle');
    await shop.expectAsked('/shop/Kettle', () => shop.go(-2));
    await shop.expectAt('/pricing', 'Pricing');
    await shop.go(2);
    await shop.expectAt('/shop/Kettle', 'Kettle');
    await shop.press('Pricing');
    await shop.expectAt('/pricing', 'Pricing');
    await shop.go(-1);
    await shop.expectAsked('/shop/Kettle', () => shop.go(1));
    await shop.expectAt('/pricing', 'Pricing');
  });

  test('by a second Back while the question is asked still loses nothing', async ({ page, shop }) => {
    await load(page, '/pricing');
    await shop.press('Offer');
    await shop.note.fill('For Ada');
    for (let time = 0; time < 2; time++) {
      await page.evaluate(
        () => new Promise((arrived) => ((navigation.oncurrententrychange = arrived), history.back())),
      );
      await shop.expectUrl('/shop/Teapot');
    }
    await expect(shop.note).toHaveValue('For Ada');
    await shop.press('Discard');
    await shop.expectAt('/pricing', 'Pricing');
  });
});

test('a burst of navigations ends with Next.js, the URL and the screen agreeing', async ({ page, shop }) => {
  await load(page, '/shop/Kettle');
  await page.evaluate(async () => {
    for (let round = 0; round < 21; round++) {
      const control = document.querySelector<HTMLElement>('dialog [aria-label=Close]');
      (control ?? document.querySelector<HTMLElement>('[href$=reviews]')!).click();
      await new Promise((resolve) => setTimeout(resolve, round));
    }
  });
  await shop.expectAt('/shop/Kettle/reviews', 'Reviews');
});
