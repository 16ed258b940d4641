import { expect, test, type Page } from '../../tooling/browser-test.ts';
import { shared } from '../../../docs/examples/social/routes.ts';
import { serveBuilt } from './serve-built.ts';

let site: Awaited<ReturnType<typeof serveBuilt>>;
test.beforeAll(async () => (site = await serveBuilt()));
test.afterAll(() => site.close());
test.use({ viewport: { width: 390, height: 800 }, reducedMotion: 'reduce' });

let problems: string[];
test.beforeEach(({ page }) => {
  problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    const isOfResource = message.text().startsWith('Failed to load resource');
    if (['error', 'warning'].includes(message.type()) && !isOfResource) problems.push(message.text());
  });
});
test.afterEach(() => expect(problems).toEqual([]));

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const follow = (page: Page, name: string | RegExp) => page.getByRole('link', { name, exact: true }).first().click();
const selectTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const signIn = (page: Page) => page.request.post(`${site.plain}/api/session`);
const shows = (page: Page, text: string) =>
  expect(page.getByText(text).filter({ visible: true }).first()).toBeVisible();

async function expectScreen(page: Page, title: string, path: string, tab?: string) {
  await expect(page.getByRole('heading', { name: title, exact: true, level: 1 }).last()).toBeVisible();
  await expect(page).toHaveURL(({ pathname, search, hash }) => pathname + search + hash === path);
  if (tab) await expect(page.getByRole('tab', { selected: true })).toHaveText(tab);
}

/** The API calls that the page makes from now on. */
function callsOf(page: Page) {
  const calls: string[] = [];
  page.on('request', (request) => request.url().includes('/api/') && calls.push(new URL(request.url()).pathname));
  return calls;
}

test('shared screens keep their URLs on any tab, and reload, Back and Forward keep the real stack', async ({
  page,
}) => {
  await page.goto(`${site.plain}/search`);
  await follow(page, '#tides');
  await follow(page, 'Island Ferry');
  await follow(page, '@harbour');
  await follow(page, 'Post by Harbour Office, 1h');
  await expectScreen(page, 'Post', '/@harbour/post/1', 'Search');
  await page.reload();
  await expectScreen(page, 'Post', '/@harbour/post/1', 'Search');
  await press(page, 'Back');
  await expectScreen(page, 'Harbour Office', '/@harbour', 'Search');
  await page.goBack();
  await expectScreen(page, 'Island Ferry', '/@ferry', 'Search');
  await page.goForward();
  await expectScreen(page, 'Harbour Office', '/@harbour', 'Search');
});

test('an old link is replaced, and has screens under it to go back to', async ({ page }) => {
  await page.goto(`${site.plain}/profile/bakery/post/2?utm_source=mail#top`);
  await expectScreen(page, 'Post', '/@bakery/post/2?utm_source=mail#top', 'Home');
  await press(page, 'Back');
  await expectScreen(page, 'Quay Bakery', '/@bakery');
  await press(page, 'Back');
  await expectScreen(page, 'Home', '/');
});

test('the search box keeps its focus and caret while slow answers come, and pages are steps in history', async ({
  page,
}) => {
  await page.goto(`${site.plain}/`);
  await selectTab(page, 'Search');
  const box = page.getByRole('searchbox');
  await box.click();
  site.api.delay = 50;
  await page.keyboard.type('sponbills');
  for (let i = 0; i < 6; i++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('o');
  site.api.delay = 0;
  await shows(page, 'Two spoonbills');
  await expectScreen(page, 'Search', '/search?q=spoonbills');
  expect(
    await box.evaluate((input: HTMLInputElement) => [input === document.activeElement, input.selectionStart]),
  ).toEqual([true, 4]);
  await box.fill('');
  await follow(page, 'Directory');
  await follow(page, 'Page 2');
  await expectScreen(page, 'Directory', '/directory?page=2');
  await expect(page.getByRole('link', { name: 'Page 2' })).toHaveAttribute('aria-current', 'page');
  await shows(page, 'Town Library');
  await page.goBack();
  await expectScreen(page, 'Directory', '/directory');
  await shows(page, 'Quay Bakery');
});

test('the picture viewer opens over any screen, and has a link of its own', async ({ page }) => {
  await page.goto(`${site.plain}/tag/tides?author=harbour`);
  await follow(page, 'Picture 1');
  await press(page, 'Next picture');
  await expectScreen(page, 'Picture', '/tag/tides?author=harbour&photo=2');
  await page.goBack();
  await expectScreen(page, '#tides', '/tag/tides?author=harbour');
  await page.goto(`${site.plain}/@ramblers/post/6?photo=5`);
  await shows(page, '5 of 12');
  await page.keyboard.press('Escape');
  await expectScreen(page, 'Post', '/@ramblers/post/6');
});

test('a reply goes through sign-in, survives Back, and is posted', async ({ page }) => {
  await page.goto(`${site.plain}/@bakery/post/2`);
  await follow(page, 'Reply');
  await press(page, 'Continue as guest');
  await expectScreen(page, 'Reply', '/@bakery/post/2?compose&reply=2');
  await page.getByRole('textbox').fill('One for me, please');
  await page.goBack();
  await press(page, 'Keep writing');
  await expect(page.getByRole('textbox')).toHaveValue('One for me, please');
  await press(page, 'Post');
  await expectScreen(page, 'Post', '/@bakery/post/2');
  await expect(page.getByRole('article').last()).toContainText('One for me, please');
});

test('a link behind sign-in arrives after it, and signing out takes its screens away', async ({ page }) => {
  await page.goto(`${site.plain}/settings/account/security`);
  await press(page, 'Continue as guest');
  await expectScreen(page, 'Security', '/settings/account/security', 'You');
  await press(page, 'Back');
  await press(page, 'Back');
  await press(page, 'Sign out');
  await expectScreen(page, 'Home', '/', 'Home');
  await selectTab(page, 'Messages');
  await press(page, 'Continue as guest');
  await follow(page, 'Town Library');
  await page.getByRole('textbox').fill('Thank you');
  await press(page, 'Send');
  await expect(page.getByRole('log')).toContainText('Thank you');
});

test('hovering a link loads its data once, Back keeps the data that it had, and a failure can be tried again', async ({
  page,
}) => {
  await page.goto(`${site.plain}/`);
  await shows(page, 'Flat calm');
  const calls = callsOf(page);
  await page.getByRole('link', { name: 'Quay Bakery', exact: true }).first().hover();
  await expect.poll(() => calls).toContain('/api/accounts/bakery');
  await follow(page, 'Quay Bakery');
  await shows(page, 'Open from six');
  expect(calls.filter((call) => call.includes('bakery'))).toEqual(['/api/accounts/bakery']);
  await page.goBack();
  await shows(page, 'Flat calm');
  expect(calls).not.toContain('/api/timeline');

  await page.route('**/api/feeds?*', (route) => route.fulfill({ status: 500 }));
  await follow(page, 'Feeds');
  await expect(page.getByRole('button', { name: 'Try again' })).toBeVisible();
  await page.unrouteAll();
  await press(page, 'Try again');
  await shows(page, 'Rainy day');
  expect(problems.splice(0)).toEqual([expect.stringContaining('/feeds answered 500')]);
});

test.describe('served rendered', () => {
  const fetchPage = (page: Page, path: string) =>
    page.request.get(site.rendered + path, { headers: { Accept: 'text/html' }, maxRedirects: 0 });

  test('every shared screen has its content and its title in the HTML', async ({ page }) => {
    await signIn(page);
    const ids = { topics: 'sea', feeds: 'outdoors', lists: 'clubs', packs: 'nature' };
    for (const { route } of Object.values(shared)) {
      const path = [route]
        .flat()[0]
        .replace(/\/:\w+\?$|\?\w+$/, '')
        .replace(':handle', 'harbour')
        .replace(':tag', 'tides')
        .replace(':path+', 'sharing/links');
      const response = await fetchPage(page, path.replace(':id', ids[path.split('/')[1]] ?? '1'));
      const html = await response.text();
      expect([path, response.status(), /navchart-(loading|failure)/.test(html)]).toEqual([path, 200, false]);
      expect(html).toMatch(/<title>[^<]+ · Murmur<\/title>/);
    }
  });

  test('an alias redirects, and what is missing is a 404 at its own URL', async ({ page }) => {
    const moved = await fetchPage(page, '/u/harbour?utm=1');
    expect([moved.status(), moved.headers().location]).toEqual([302, '/@harbour?utm=1']);
    for (const path of ['/@nobody', '/no/such/page']) {
      expect((await page.goto(site.rendered + path))!.status()).toBe(404);
      await expectScreen(page, 'Not found', path);
    }
  });

  test("hydration fetches nothing again, and users' text stays text", async ({ page }) => {
    const text = '</script><img src=x> $& <!--';
    await signIn(page);
    await page.request.post(`${site.rendered}/api/writes`, { data: { type: 'post', text } });
    await page.request.post(`${site.rendered}/api/writes`, { data: { type: 'choice', key: 'bio', value: text } });
    const calls = callsOf(page);
    await page.goto(`${site.rendered}/@guest`);
    await expect(page.getByText(text, { exact: true })).toHaveCount(2);
    await expect(page).toHaveTitle('Guest · Murmur');
    await page.waitForFunction(() => history.state);
    await follow(page, 'Edit profile');
    await expectScreen(page, 'Edit profile', '/settings/account/profile');
    expect([calls, await page.locator('img').count()]).toEqual([[], 0]);
  });
});

test('a report starts from any screen, goes under other screens and reports, and ends with a result', async ({
  page,
}) => {
  await signIn(page);
  await page.goto(`${site.plain}/@harbour`);
  await follow(page, 'Report');
  await press(page, 'Spam');
  await page.getByRole('textbox', { name: 'Note for the moderators' }).fill('The first');
  await press(page, 'Back');
  await follow(page, 'See more from @harbour');
  await page.getByRole('link', { name: 'Report' }).last().click();
  await press(page, 'Abuse');
  await expect(page.getByRole('textbox', { name: 'Note for the moderators' })).toHaveValue('');
  await press(page, 'Send');
  await press(page, 'Done');
  await expectScreen(page, 'Harbour Office', '/@harbour', 'Home');
  await page.goBack();
  await expectScreen(page, 'Report post', '/@harbour/post/1/report');
  await press(page, 'Back');
  await expect(page.getByRole('alertdialog', { name: 'Discard this report?' })).toBeVisible();
  await press(page, 'Discard');
  await page.goto(`${site.plain}/moderation/reports`);
  await expect(page.getByRole('article')).toHaveCount(1);
});
