import { expect, type Page } from '@playwright/test';

/** The examples' shop inside a host's site, whose footer shows the location as the host's router knows it. */
export function driveShop(page: Page, hasTrailingSlash = false) {
  const note = page.getByLabel('Gift note').filter({ visible: true });
  const question = page.getByRole('alertdialog', { name: 'Discard your note?' });
  const press = (name: string) =>
    page
      .getByRole('link', { name, exact: true })
      .or(page.getByRole('button', { name, exact: true }))
      .click();

  async function expectUrl(bare: string) {
    const path = hasTrailingSlash ? bare.replace(/\/?$/, '/') : bare;
    await expect.poll(() => page.evaluate(() => location.pathname)).toBe(path);
    await expect(page.locator('footer code')).toHaveText(path);
  }

  async function expectAt(path: string, heading: string) {
    await expect(page.getByRole('heading')).toHaveText(heading);
    await expectUrl(path);
  }

  /** Tries to leave a note twice. Staying must keep it, and the URL; then it is discarded. */
  async function expectAsked(path: string, leave: () => Promise<unknown>) {
    await note.fill('For Ada');
    for (const answer of ['Keep writing', 'Discard']) {
      await expect(note).toHaveValue('For Ada');
      await leave();
      await expect(question).toBeVisible();
      await expectUrl(path);
      await press(answer);
      await expect(question).toBeHidden();
    }
  }

  const go = (delta: number) => page.evaluate((by) => history.go(by), delta);
  return { note, question, press, go, expectUrl, expectAt, expectAsked };
}

/** As in a browser that lacks it, where the name then stands for a page's `<nav id="navigation">`. */
export const removeNavigationApi = (page: Page) =>
  page.addInitScript(() => Object.defineProperty(window, 'navigation', { value: document.createElement('nav') }));
