// Stacks, tabs and presentations where the document scrolls. The dashboard example covers plain pages.
import { expect, type Page } from '@playwright/test';
import { button, DESKTOP, expectHeadings, PHONE, run, tab, test } from './fixture.ts';

test.use({ reducedMotion: 'reduce' });

const expectScroll = (page: Page, top: number) => expect.poll(() => page.evaluate('scrollY')).toBe(top);
const scrollTo = (page: Page, top: number) =>
  page.evaluate((to) => (scroll(0, to), new Promise((done) => addEventListener('scroll', () => done(null)))), top);

for (const size of [PHONE, DESKTOP]) {
  test(`at ${size.width} px, each screen and tab keeps its position, and the bars stay in sight`, async ({
    page,
    open,
  }) => {
    await page.setViewportSize(size);
    await open('/', { scroll: 'document' });
    await scrollTo(page, 300);
    await run(page, `nav.push('article')`);
    await expectScroll(page, 0);
    await scrollTo(page, 1500);
    await expect(tab(page, 'Files')).toBeInViewport();
    await expect(button(page, 'Back')).toBeInViewport();
    await run(page, `nav.select('files')`);
    await expectScroll(page, 0);
    await run(page, `nav.select('home')`);
    await expectScroll(page, 1500);
    await run(page, `nav.back()`);
    await expectScroll(page, 300);
  });
}

test('the page stays where it is under a sheet, which scrolls by itself', async ({ page, open }) => {
  await open('/article', { scroll: 'document' });
  await scrollTo(page, 900);
  await run(page, `nav.present('menu')`);
  await expectHeadings(page, 'More');
  await page.getByText('menu, row 3', { exact: true }).hover();
  await page.mouse.wheel(0, 200);
  await expect.poll(() => page.locator('dialog .navchart-screen').evaluate((each) => each.scrollTop)).toBe(200);
  await page.goBack();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expectScroll(page, 900);
});

test('a fragment is scrolled to, and Back from an in-page anchor returns', async ({ page, open }) => {
  await open('/article#row-60', { scroll: 'document' });
  await expect(page.getByText('article, row 60')).toBeInViewport();
  await scrollTo(page, 200);
  await page.getByRole('link', { name: 'Anchor' }).dispatchEvent('click');
  await expect(page.getByText('article, row 30')).toBeInViewport();
  await page.goBack();
  await expectScroll(page, 200);
});
