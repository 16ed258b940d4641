import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import projectConfig from '../../../vite.config.ts';
import { expect, test, type Locator, type Page } from '../../tooling/browser-test.ts';
import { servePages } from '../../tooling/serve-pages.ts';
import { driveShop, removeNavigationApi } from './hosted-shop.ts';

test.use({ reducedMotion: 'reduce' });

let pages;
let problems: string[];
test.beforeAll(
  async () =>
    (pages = await servePages(new URL('../../../docs/examples/embedding', import.meta.url), { development: true })),
);
test.afterAll(() => pages.close());

// It is a development build, so a hydration mismatch or any other warning from React ends up here.
test.beforeEach(({ page }) => {
  problems = [];
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
});
test.afterEach(() => expect(problems).toEqual([]));

const follow = (page: Page, name: string) => page.getByRole('link', { name }).click();

async function expectAt(page: Page, path: string, heading: string) {
  await expect(page.getByRole('heading')).toHaveText(heading);
  await expect(page).toHaveURL(pages.url + path);
}

test.describe('under React Router', () => {
  test('Back and Forward cross the boundary both ways', async ({ page }) => {
    const visits = [
      ['/', 'Welcome', 'Shop'],
      ['/app', 'Products', 'Kettle'],
      ['/app/Kettle', 'Kettle', 'Pricing'],
      ['/pricing', 'Pricing', 'Offer'],
      ['/app/Teapot', 'Teapot', 'Reviews of Teapot'],
      ['/app/Teapot/reviews', 'Reviews'],
    ] as const;
    await page.goto(pages.url);
    for (const [path, heading, next] of visits) {
      await expectAt(page, path, heading);
      if (next) await follow(page, next);
    }
    for (const [path, heading] of visits.toReversed().slice(1)) {
      await page.goBack();
      await expectAt(page, path, heading);
    }
    await expect(page).toHaveTitle('Host');
    for (const [path, heading] of visits.slice(1)) {
      await page.goForward();
      await expectAt(page, path, heading);
    }
  });

  test("the host's link into the running app is followed, and Back undoes it", async ({ page }) => {
    await page.goto(`${pages.url}/app/Kettle`);
    await follow(page, 'Offer');
    await expectAt(page, '/app/Teapot', 'Teapot');
    await page.goBack();
    await expectAt(page, '/app/Kettle', 'Kettle');
  });

  test("the router's location follows the app, and its blocker asks before a link or Back leaves", async ({ page }) => {
    const shop = driveShop(page);
    await page.goto(`${pages.url}/pricing`);
    await shop.press('Shop');
    await shop.press('Kettle');
    await shop.press('Reviews of Kettle');
    await shop.expectAt('/app/Kettle/reviews', 'Reviews');
    await shop.press('Close');
    await shop.expectAt('/app/Kettle', 'Kettle');
    await shop.expectAsked('/app/Kettle', () => shop.go(-2));
    await shop.expectAt('/pricing', 'Pricing');
    await shop.go(2);
    await shop.expectAsked('/app/Kettle', () => shop.press('Pricing'));
    await shop.expectAt('/pricing', 'Pricing');
  });

  test("without the Navigation API, the host's link into the app is still heard, and asks", async ({ page }) => {
    const shop = driveShop(page);
    await removeNavigationApi(page);
    await page.goto(`${pages.url}/app/Kettle`);
    await shop.expectAsked('/app/Kettle', () => shop.press('Offer'));
    await shop.expectAt('/app/Teapot', 'Teapot');
  });

  test("after the host's deep link, the app's Back goes up its stack and stays in the app", async ({ page }) => {
    await page.goto(`${pages.url}/pricing`);
    await follow(page, 'Offer');
    await page.getByRole('button', { name: 'Back' }).click();
    await expectAt(page, '/app', 'Products');
    await page.goBack();
    await expectAt(page, '/pricing', 'Pricing');
  });

  test('leaving with a sheet open leaves no listener behind, and the page usable', async ({ page }) => {
    const session = await page.context().newCDPSession(page);
    const listeners = async () => {
      const types: string[] = [];
      for (const expression of ['window', 'document', 'navigation']) {
        const { objectId } = (await session.send('Runtime.evaluate', { expression })).result;
        const found = await session.send('DOMDebugger.getEventListeners', { objectId: objectId! });
        types.push(...found.listeners.map(({ type }) => `${expression} ${type}`));
      }
      return types.sort();
    };
    await page.goto(pages.url);
    await follow(page, 'Pricing');
    const before = await listeners();
    await follow(page, 'Offer');
    await follow(page, 'Reviews of Teapot');
    await expectAt(page, '/app/Teapot/reviews', 'Reviews');
    expect(await listeners()).not.toEqual(before);
    await page.evaluate(() => history.go(-2));
    await expectAt(page, '/pricing', 'Pricing');
    await expect.poll(listeners).toEqual(before);
    await follow(page, 'Shop');
    await expectAt(page, '/app', 'Products');
  });
});

test('two sign-ups on one page each return their own result, and leave the URL and the title alone', async ({
  page,
}) => {
  await page.route('**/api/is-email-free', (route) => route.fulfill({ json: true }));
  await page.route('**/api/accounts', (route) => route.fulfill({ json: { recoveryCode: 'ABCD' } }));
  await page.goto(`${pages.url}/join`);
  const entries = await page.evaluate(() => history.length);
  const forms = { Ada: page.getByRole('region', { name: 'First' }), Bo: page.getByRole('region', { name: 'Second' }) };
  const inTurn = async (step: (form: Locator, name: string) => Promise<void>) => {
    for (const [name, form] of Object.entries(forms)) await step(form, name);
  };
  const press = async (form: Locator, name: string, heading: string) => {
    await form.getByRole('button', { name }).click();
    await expect(form.getByRole('heading', { name: heading })).toBeFocused();
  };

  await inTurn(async (form, name) => {
    await form.getByLabel('Email').fill(`${name}@example.com`);
    await form.getByLabel('Password').fill('a long password');
    await press(form, 'Continue', 'About you');
  });
  await inTurn(async (form, name) => {
    await form.getByLabel('Name').fill(name);
    await press(form, 'Continue', 'Review');
  });
  await inTurn((form, name) => press(form, `Create account for ${name}@example.com`, 'Welcome'));
  await expect(page).toHaveTitle('Host');
  await inTurn(async (form, name) => {
    await form.getByRole('button', { name: 'Done' }).click();
    await expect(form).toHaveText(`Signed up as ${name}`);
  });
  await expect(page).toHaveURL(`${pages.url}/join`);
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test.describe('rendered on a server', () => {
  /** Visits a page that the example's server rendered. Its scripts are held back until `hydrate` is called. */
  async function visit(page: Page, path: string) {
    const server = fileURLToPath(new URL('../../../docs/examples/embedding/server.tsx', import.meta.url));
    const { module } = await runnerImport<typeof import('../../../docs/examples/embedding/server.tsx')>(server, {
      resolve: projectConfig.resolve,
    });
    const template = await (await page.request.get(`${pages.url}/server.html`)).text();
    const body = template.replace('<div id="root">', (tag) => tag + module.render(path));
    let hydrate!: () => void;
    const mayHydrate = new Promise<void>((resolve) => (hydrate = resolve));
    await page.route(pages.url + path, (route) => route.fulfill({ body, contentType: 'text/html' }));
    await page.route('**/*.js', (route) => mayHydrate.then(() => route.continue()));
    await page.goto(pages.url + path, { waitUntil: 'commit' });
    return hydrate;
  }

  test('a deep link shows before any script, and is hydrated in place', async ({ page }) => {
    const hydrate = await visit(page, '/Kettle');
    const link = await page.getByRole('link', { name: 'Reviews of Kettle' }).elementHandle();
    hydrate();
    await expect(page).toHaveTitle('Kettle');
    await link!.click();
    await expectAt(page, '/Kettle/reviews', 'Reviews');
    expect(await link!.evaluate(({ isConnected }) => isConnected)).toBe(true);
  });

  test('a URL that opens a sheet shows it before any script, and hydration makes it modal', async ({ page }) => {
    const hydrate = await visit(page, '/Kettle/reviews');
    await expect(page.getByRole('dialog', { name: 'Reviews' })).toContainText('No reviews yet.');
    await expect(page.getByText('No reviews yet.')).toBeInViewport();
    await expect(page.locator('body[data-navchart-modal]')).toHaveCount(0);
    hydrate();
    await expect(page.locator('body[data-navchart-modal]')).toHaveCount(1);
    await page.keyboard.press('Escape');
    await expectAt(page, '/Kettle', 'Kettle');
  });

  test('a reload, where history remembers more than the server knows, hydrates as well', async ({ page }) => {
    (await visit(page, '/Kettle'))();
    await expect(page).toHaveTitle('Kettle');
    await page.reload();
    await expect(page).toHaveTitle('Kettle');
    await page.getByRole('button', { name: 'Back' }).click();
    await expectAt(page, '/', 'Products');
  });
});
