import { expect } from '@playwright/test';
import {
  button,
  DESKTOP,
  expectHeadings,
  expectRest,
  inBothModes,
  PHONE,
  run,
  screenOf,
  tab,
  expectScroll,
  scroll,
  scrollTop,
} from './fixture.ts';
import { test } from './warm-fixture.ts';

inBothModes(() => {
  test('each entry keeps its scroll position, across pushes and tabs', async ({ page, open }) => {
    await open();
    await scroll(page, 'home', 500);
    await run(page, `nav.push('item', { id: 1 })`);
    await expectScroll(page, 'item 1', 0);
    await scroll(page, 'item 1', 300);
    await tab(page, 'Files').click();
    await tab(page, 'Home').click();
    await expectScroll(page, 'item 1', 300);
    await button(page, 'Back').click();
    await expectScroll(page, 'home', 500);
  });

  test('an entry that was unmounted gets its scroll position back, even if its title changed', async ({
    page,
    open,
  }) => {
    await open('/', { maxMounted: 1 });
    await run(page, `nav.push('tally')`);
    await expectRest(page);
    await scroll(page, 'tally', 500);
    await run(page, `nav.push('item', { id: 1 })`);
    await expect(screenOf(page, 'tally')).toHaveCount(0);
    await run(page, `nav.actor.send({ type: 'count' })`);
    await button(page, 'Back').click();
    await expectHeadings(page, 'Tally 1');
    await expectScroll(page, 'tally', 500);
  });

  test('a long screen keeps its layout while covered, yet cannot be seen or reached', async ({ page, open }) => {
    await open('/long');
    await scroll(page, 'long', 5000);
    await run(page, `nav.push('item', { id: 1 })`);
    await tab(page, 'Files').click();
    await tab(page, 'Home').click();
    await expect(screenOf(page, 'long').locator('.navchart-content')).toHaveCSS('content-visibility', 'hidden');
    await expect(page.getByLabel('long field')).toBeHidden();
    await expectHeadings(page, 'Item 1');
    await tab(page, 'Home').press('Tab');
    await expect(button(page, 'Back')).toBeFocused();
    const session = await page.context().newCDPSession(page);
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    const names = nodes.filter(({ ignored }) => !ignored).map(({ name }) => name?.value);
    expect(names).toContain('Item 1');
    expect(names.join()).not.toMatch(/long/i);
    await button(page, 'Back').click();
    await expectHeadings(page, 'Long');
    await expectScroll(page, 'long', 5000);
    await page.getByLabel('long field').fill('Here');
  });

  test('selecting the selected tab pops to its root, and then scrolls to the top', async ({ page, open }) => {
    await open();
    for (const select of [() => tab(page, 'Home').click(), () => run(page, `nav.select('home')`)]) {
      await scroll(page, 'home', 500);
      await run(page, `nav.push('item', { id: 1 })`);
      await select();
      await expectHeadings(page, 'Home');
      await expectRest(page);
      expect(await scrollTop(page, 'home')).toBe(500);
      await select();
      await expectScroll(page, 'home', 0);
    }
  });

  test('the tab bar is below on a phone and at the side on a desktop', async ({ page, open }) => {
    await open();
    const bar = async () => (await page.getByRole('tablist').boundingBox())!;
    expect(await bar()).toMatchObject({ x: 0, width: PHONE.width, y: PHONE.height - (await bar()).height });
    await page.setViewportSize(DESKTOP);
    expect(await bar()).toMatchObject({ x: 0, y: 0, height: DESKTOP.height });
  });

  test('the bars keep out of the safe areas', async ({ page, open }) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setSafeAreaInsetsOverride', { insets: { top: 50, bottom: 30 } });
    await open('/item/1');
    const [back, home] = await Promise.all([button(page, 'Back').boundingBox(), tab(page, 'Home').boundingBox()]);
    expect(back!.y).toBeGreaterThanOrEqual(50);
    expect(home!.y + home!.height).toBeLessThanOrEqual(PHONE.height - 30);
  });

  test('a sheet over a sheet leaves the edge of the first in sight', async ({ page, open }) => {
    await open('/more');
    await page.locator('dialog').evaluate((sheet) => sheet.after(sheet.cloneNode(true)));
    for (const viewport of [PHONE, DESKTOP]) {
      await page.setViewportSize(viewport);
      const tops = await page
        .locator('dialog')
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().top));
      expect(tops[1]! - tops[0]!).toBe(14);
    }
  });

  test('a theme variable may be set on an ancestor', async ({ page, open }) => {
    await open('/item/1');
    await page.addStyleTag({ content: ':root { --navchart-accent: rgb(1, 2, 3) }' });
    await expect(button(page, 'Back')).toHaveCSS('color', 'rgb(1, 2, 3)');
  });

  test("the host's colour scheme wins, even from a style sheet that comes first", async ({ page, open }) => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await open('/', { className: 'light' });
    const view = page.locator('.navchart');
    await expect(view).toHaveCSS('background-color', 'rgb(16, 17, 20)');
    await run(page, `document.head.insertAdjacentHTML('afterbegin', '<style>.light { color-scheme: light }</style>')`);
    await expect(view).toHaveCSS('color-scheme', 'light');
  });

  test('a split has columns from 900 px, the first can act, and the last holds a stack', async ({ page, open }) => {
    await page.setViewportSize({ width: 900, height: 800 });
    await open('/files');
    await expect(page.getByText('Nothing selected')).toBeVisible();
    await button(page, 'Open files-a').click();
    await button(page, 'Open files-a-b').click();
    await expectHeadings(page, 'Files', 'files-a-b');
    await button(page, 'Back').click();
    await expectHeadings(page, 'Files', 'files-a');
    await button(page, 'Open files-b').click();
    await expectHeadings(page, 'Files', 'files-b');
    await expect(page).toHaveURL(/\/files\/files-b$/);
    await page.setViewportSize({ width: 899, height: 800 });
    await expectHeadings(page, 'files-b');
  });

  test('three columns stand side by side, however deep the last one goes', async ({ page, open }) => {
    await page.setViewportSize(DESKTOP);
    await open('/mail/a/b/c/d/e', { maxMounted: 2 });
    await expectHeadings(page, 'Mail', 'a', 'e');
    const boxes = await Promise.all(
      ['mail', 'a', 'e'].map(async (name) => (await screenOf(page, name).boundingBox())!),
    );
    expect(boxes.map(({ x, width }) => Math.round(x + width))).toEqual(
      [boxes[1]!.x, boxes[2]!.x, DESKTOP.width].map(Math.round),
    );
    await button(page, 'Open a-b').click();
    await expectHeadings(page, 'Mail', 'a', 'a-b');
    await button(page, 'Open mail-b').click();
    await expectHeadings(page, 'Mail', 'mail-b');
    await expectRest(page);
    await expect(page.locator('.navchart-screen')).toHaveCount(2);
  });

  test('resizing a split loses no selection, draft or scroll position', async ({ page, open }) => {
    await page.setViewportSize(DESKTOP);
    await open('/files/a');
    for (const [name, top] of [
      ['files', 200],
      ['a', 400],
    ] as const) {
      await page.getByLabel(`${name} field`).fill(`Draft of ${name}`);
      await scroll(page, name, top);
    }
    await page.setViewportSize(PHONE);
    await expectHeadings(page, 'a');
    await page.setViewportSize(DESKTOP);
    await expectHeadings(page, 'Files', 'a');
    for (const [name, top] of [
      ['files', 200],
      ['a', 400],
    ] as const) {
      await expect(page.getByLabel(`${name} field`)).toHaveValue(`Draft of ${name}`);
      await expectScroll(page, name, top);
    }
  });

  test('the covered column of a collapsed split is stale', async ({ page, open }) => {
    await open('/files');
    await button(page, 'Open files-a').evaluate((control: HTMLElement) => {
      control.click();
      control.click();
    });
    expect(await page.evaluate('events.slice(-2)')).toMatchObject([{ status: 'done' }, { guard: 'stale' }]);
  });

  test('a chunk that failed to load is loaded again by Try again', async ({ page, open }) => {
    await page.route('**/extra-*.js', (route) => route.abort());
    await open('/extra', { isCold: true });
    await expect(page.getByRole('alert')).toBeVisible();
    await page.unrouteAll();
    await button(page, 'Try again').click();
    await expect(page.getByText('Loaded on demand')).toBeVisible();
  });
});
