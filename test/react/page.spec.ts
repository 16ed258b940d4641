// What a plain page does, and a screen that scrolls by itself must do too.
import { expect, type Page } from '@playwright/test';
import { button, expectHeadings, expectRest, run, tab, expectScroll, scroll, scrollTop, test } from './fixture.ts';

test.use({ reducedMotion: 'reduce' });

const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
/** Playwright's own click would first scroll the sticky bar's place in the screen into view. */
async function tap(page: Page, name: string) {
  const { x, y } = (await link(page, name).boundingBox())!;
  await page.mouse.click(x + 10, y + 10);
}
/** Just under the navigation bar. */
const expectAtTop = (page: Page, text: string) =>
  expect.poll(async () => Math.round((await page.getByText(text, { exact: true }).boundingBox())!.y / 10)).toBe(6);

test('a fragment is scrolled to through open and Link, though a covered screen has the same id', async ({
  page,
  open,
}) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await open();
  await run(page, `nav.open('/article#row-20')`);
  await expectAtTop(page, 'article, row 20');
  await expect(page.getByText('article, row 20')).toBeFocused();
  await expectRest(page);
  for (let again = 0; again < 2; again++) {
    await scroll(page, 'article', 100);
    await tap(page, 'Same');
    await expectAtTop(page, 'article, row 60');
  }
  await tap(page, 'Lazy');
  await expectAtTop(page, 'Café');
});

test('a cold link waits for a lazy screen, and then scrolls to its fragment', async ({ page, open }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/extra-*.js', (route) => held.then(() => route.continue()));
  const opening = open('/extra#café');
  await expect(page.getByRole('status')).toBeVisible();
  release();
  await opening;
  await expectAtTop(page, 'Café');
});

test('Back from an in-page anchor returns to the old position, and the anchor works again', async ({ page, open }) => {
  await open();
  await run(page, `nav.push('article')`);
  await scroll(page, 'article', 200);
  await tap(page, 'Anchor');
  await expectAtTop(page, 'article, row 30');
  await scroll(page, 'article', 1500);
  await page.goBack();
  await expectScroll(page, 'article', 200);
  await page.goForward();
  await expectScroll(page, 'article', 1500);
  await page.goBack();
  await expectScroll(page, 'article', 200);
  await tap(page, 'Anchor');
  await expectAtTop(page, 'article, row 30');
});

test('Back keeps a position that a screen reached in the very frame in which it was covered', async ({
  page,
  open,
}) => {
  await open();
  await run(page, `nav.push('article')`);
  await expectRest(page);
  await page.evaluate(() => {
    [...document.querySelectorAll('.navchart-screen')].findLast((screen) => screen.checkVisibility())!.scrollTop = 300;
    (window as any).nav.select('files');
  });
  await expectRest(page);
  await page.goBack();
  await expectRest(page);
  await expectScroll(page, 'article', 300);
});

test('with savedState a reload keeps the scroll position of every entry, but a new link does not', async ({
  page,
  open,
}) => {
  await open('/files', { isSaved: true });
  await scroll(page, 'files', 150);
  await tab(page, 'Home').click();
  await scroll(page, 'home', 300);
  await run(page, `nav.open('/extra#café')`);
  await expectAtTop(page, 'Café');
  await scroll(page, 'extra', 700);
  await page.reload();
  await expectScroll(page, 'extra', 700);
  await page.reload();
  await expectScroll(page, 'extra', 700);
  await button(page, 'Back').click();
  await expectScroll(page, 'home', 300);
  await tab(page, 'Files').click();
  await expectScroll(page, 'files', 150);
  await open('/#row-15', { isSaved: true });
  await expectAtTop(page, 'home, row 15');
});

for (const [key, path, name] of [
  ['PageDown', '/article', 'article'],
  ['Space', '/article', 'article'],
  ['PageDown', '/more', 'menu'],
]) {
  test(`${key} scrolls after a cold load of ${path}`, async ({ page, open }) => {
    await open(path);
    // Chromium scrolls in its compositor, which knows of a scroller only once that has been drawn.
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await page.keyboard.press(key!);
    await expect.poll(() => scrollTop(page, name!)).toBeGreaterThan(300);
  });
}

test('PageDown scrolls a sheet after a click on its text', async ({ page, open }) => {
  await open('/more');
  await page.getByText('menu, row 3', { exact: true }).click();
  await page.keyboard.press('PageDown');
  await expect.poll(() => scrollTop(page, 'menu')).toBeGreaterThan(300);
});

test('a long screen prints on as many pages as it needs, and a sheet prints alone', async ({ page, open }) => {
  const printedPages = async () => (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)!.length;
  await open('/article', { style: { position: 'fixed', inset: 0 } });
  // 100 rows of 34 px on pages of 1,056 px.
  expect(await printedPages()).toBe(4);
  await run(page, `nav.present('menu')`);
  await expectHeadings(page, 'More');
  expect(await printedPages()).toBe(2);
});

test('the in-app Back leaves each history entry with its own title', async ({ page, open }) => {
  const session = await page.context().newCDPSession(page);
  const titles = async () =>
    (await session.send('Page.getNavigationHistory')).entries.slice(1).map(({ title }) => title);
  await open();
  await link(page, 'First item').click();
  await button(page, 'Next').click();
  await expect.poll(titles).toEqual(['Home', 'Item 1', 'Item 2']);
  for (const title of ['Item 1', 'Home']) {
    await button(page, 'Back').click();
    await expect(page).toHaveTitle(title);
  }
  await expect(page).toHaveURL(/\d\/$/);
  await expect.poll(titles).toEqual(['Home', 'Item 1', 'Item 2']);
});

test('pauseWhenCovered pauses what plays in a screen that is covered or whose tab is left', async ({ page, open }) => {
  const play = (name: string) =>
    page.getByTestId(name).evaluate(async (parent) => {
      const canvas = document.createElement('canvas');
      const video = Object.assign(document.createElement('video'), { muted: true, srcObject: canvas.captureStream() });
      canvas.getContext('2d')!.fillRect(0, 0, 1, 1);
      await parent.appendChild(video).play();
    });
  const paused = () => page.evaluate(() => [...document.querySelectorAll('video')].map((video) => video.paused));
  await open('/', { pausesMedia: true });
  await play('home');
  await run(page, `nav.push('search')`);
  await play('search');
  await run(page, `nav.setParams({ q: 'a' })`);
  expect(await paused()).toEqual([true, false]);
  await tab(page, 'Files').click();
  expect(await paused()).toEqual([true, true]);
});

test('a screen keeps its state, focus, caret and scroll as its params change', async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.setViewportSize({ width: 700, height: 800 });
  await open('/search?q=ad');
  await button(page, 'search clicked 0').click();
  await page.getByLabel('Query').press('Home');
  await scroll(page, 'search', 400);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.type('bc');
  await expect(page).toHaveURL(/\/search\?q=abcd$/);
  await tap(page, 'Page 2');
  await expect(page).toHaveURL(/page=2/);
  await expect(link(page, 'Page 3')).toBeFocused();
  await page.goBack();
  await expect(link(page, 'Page 2')).toBeFocused();
  await expect(button(page, 'search clicked 1')).toBeAttached();
  expect(await scrollTop(page, 'search')).toBe(400);
});

test('the overlay keeps its scroll position as dialogs come and go, with no moveBefore', async ({ page, open }) => {
  await page.addInitScript('delete Element.prototype.moveBefore');
  await open();
  const html = '<div id="list" style="position: fixed; height: 50px; overflow: auto"><p style="height: 500px">List';
  await run(page, `document.querySelector('.navchart-overlay').innerHTML = '${html}'; list.scrollTop = 120`);
  for (const [step, title] of [
    [`nav.present('menu')`, 'More'],
    ['nav.dismiss()', 'Home'],
  ]) {
    await run(page, step!);
    await expectHeadings(page, title!);
    expect(await page.evaluate('list.scrollTop')).toBe(120);
  }
});
