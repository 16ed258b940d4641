import { expect, test, type Page } from '../../tooling/browser-test.ts';
import { servePages } from '../../tooling/serve-pages.ts';

test.use({ reducedMotion: 'reduce' });

let pages: Awaited<ReturnType<typeof servePages>>;
test.beforeAll(
  async () =>
    (pages = await servePages(new URL('../../../docs/examples/shop', import.meta.url), { development: true })),
);
test.afterAll(() => pages.close());

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const follow = (page: Page, name: string) => page.getByRole('link', { name }).click();
const selectTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

async function expectScreen(page: Page, title: string, path: string) {
  await expect(page.getByRole('heading', { name: title, exact: true })).toBeVisible();
  await expect(page).toHaveURL(pages.url + path);
}

async function fillInCheckout(page: Page) {
  await page.goto(`${pages.url}/product/mug`);
  await press(page, 'Add to basket');
  await selectTab(page, 'Basket');
  await press(page, 'Check out');
  await press(page, 'Sign in as a guest');
  await press(page, 'Choose an address');
  await press(page, '1 Mill Lane');
  await expectScreen(page, 'Checkout', '/basket/checkout');
}

test('products push products in both tabs, and a reload keeps the stacks and the basket', async ({ page }) => {
  await page.goto(pages.url);
  await follow(page, 'Kettle');
  await follow(page, 'Mug');
  await press(page, 'Add to basket');
  await selectTab(page, 'Basket');
  await follow(page, 'Mug');
  await follow(page, 'Teapot');
  await page.reload();
  await expectScreen(page, 'Teapot', '/basket/product/mug/product/teapot');
  await selectTab(page, 'Catalogue');
  await expectScreen(page, 'Mug', '/product/kettle/product/mug');
  await expect(page.getByRole('status')).toHaveText('In your basket');
});

test('a link to the checkout goes through sign-in', async ({ page }) => {
  await page.goto(`${pages.url}/basket/checkout`);
  await press(page, 'Sign in as a guest');
  await expectScreen(page, 'Checkout', '/basket/checkout');
});

test("the browser's Back asks before it discards an order", async ({ page }) => {
  await fillInCheckout(page);
  await page.goBack();
  await press(page, 'Keep editing');
  await expectScreen(page, 'Checkout', '/basket/checkout');
  await page.goBack();
  await press(page, 'Discard');
  await expectScreen(page, 'Basket', '/basket');
});

test('the address sheet has a menu, a select and a form that is not dropped unasked', async ({ page }) => {
  await fillInCheckout(page);
  await press(page, 'Choose an address');
  await press(page, 'More for 22 Harbour Road');
  await page.getByRole('menuitem', { name: 'Edit a copy' }).click();
  await page.getByRole('combobox', { name: 'Country' }).click();
  await page.getByRole('option', { name: 'Wales' }).click();
  await page.goBack();
  await press(page, 'Keep editing');
  await press(page, 'Deliver here');
  await expectScreen(page, 'Checkout', '/basket/checkout');
  await expect(page.getByText('22 Harbour Road, Wales')).toBeVisible();
});

test('Back from a placed order leaves the checkout for good', async ({ page }) => {
  await fillInCheckout(page);
  await press(page, 'Place order');
  await expect(page.getByText('Order 1001 is on its way to 1 Mill Lane.')).toBeVisible();
  await page.goBack();
  await expectScreen(page, 'Basket', '/basket');
  await expect(page.getByText('Your basket is empty.')).toBeVisible();
  await page.goForward();
  await expectScreen(page, 'Basket', '/basket');
  await expect(page.getByRole('dialog')).toHaveCount(0);
});
