import { expect } from '@playwright/test';
import { violationsOn } from '../tooling/axe.ts';
import { button, DESKTOP, expectHeadings, expectRest, inBothModes, PHONE, run, screenOf, tab } from './fixture.ts';
import { test } from './warm-fixture.ts';

inBothModes(() => {
  test('focus moves to the new screen on a push, and back to the control on a pop', async ({ page, open }) => {
    await open();
    await expect(page.locator(':focus')).toHaveCount(0);
    await page.getByRole('link', { name: 'First item' }).press('Enter');
    await expect(page.getByRole('heading', { name: 'Item 1' })).toBeFocused();
    await expect(page).toHaveTitle('Item 1');
    await button(page, 'Next').press('Enter');
    await button(page, 'Back').press('Enter');
    await expect(button(page, 'Next')).toBeFocused();
    await page.goBack();
    await expect(page.getByRole('link', { name: 'First item' })).toBeFocused();
    await expect(page).toHaveTitle('Home');
  });

  test('focus goes into each dialog, honours autoFocus, and comes back out the same way', async ({ page, open }) => {
    await open();
    await button(page, 'Compose').press('Enter');
    await expect(page.getByRole('heading', { name: 'Write' })).toBeFocused();
    await button(page, 'Notify').press('Enter');
    await expectRest(page);
    await expect(page.getByRole('alertdialog', { name: 'Notice' }).getByLabel('Reason')).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(button(page, 'Notify')).toBeFocused();
    await page.getByLabel('Text').fill('Hello');
    await page.keyboard.press('Escape');
    await expect(button(page, 'Keep editing')).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(page.getByLabel('Text')).toBeFocused();
    await page.keyboard.press('Escape');
    await button(page, 'Discard').press('Enter');
    await expect(button(page, 'Compose')).toBeFocused();
  });

  test("a navigation does not take focus from the host's page", async ({ page, open }) => {
    await open();
    await run(page, `document.body.appendChild(document.createElement('textarea')).focus(); nav.push('end')`);
    await expectHeadings(page, 'End');
    await expectRest(page);
    await expect(page.locator('textarea')).toBeFocused();
  });

  test('the Tab key reaches nothing that is covered or in another tab', async ({ page, open }) => {
    await open('/files');
    await tab(page, 'Home').click();
    await page.getByRole('link', { name: 'First item' }).click();
    await expectRest(page);
    const reached = new Set();
    for (let press = 0; press < 12; press++) {
      await page.keyboard.press('Tab');
      reached.add(
        await page.evaluate(
          () => document.querySelector(':focus')?.ariaLabel ?? document.querySelector(':focus')?.textContent,
        ),
      );
    }
    reached.delete(undefined);
    expect(reached).toEqual(new Set(['Home', 'Back', 'Next', 'item 1 clicked 0', 'item 1 field']));
  });

  test('arrow keys select tabs, but only move focus to a guarded one', async ({ page, open }) => {
    await open();
    await tab(page, 'Home').focus();
    const presses = [
      ['ArrowRight', 'Files', 'Files'],
      ['ArrowDown', 'Mail', 'Mail'],
      ['ArrowLeft', 'Files', 'Files'],
      ['End', 'More', 'Files'],
      ['ArrowRight', 'Home', 'Home'],
      ['ArrowUp', 'More', 'Home'],
      ['Home', 'Home', 'Home'],
      ['ArrowLeft', 'More', 'Home'],
    ] as const;
    for (const [key, focused, selected] of presses) {
      await page.keyboard.press(key);
      await page.evaluate(() => new Promise(requestAnimationFrame));
      await expect(tab(page, focused)).toBeFocused();
      await expect(page.getByRole('tab', { selected: true })).toHaveText(selected);
      await expect(page.getByRole('tabpanel')).toHaveAccessibleName(selected);
    }
    await page.keyboard.press('Enter');
    await expect(page.getByRole('heading', { name: 'More' })).toBeFocused();
    await page.keyboard.press('Escape');
    await expectRest(page);
    await expect(tab(page, 'More')).toBeFocused();
  });

  test('arrow keys follow a right-to-left layout', async ({ page, open }) => {
    await open('/', { dir: 'rtl' });
    await tab(page, 'Home').press('ArrowLeft');
    await expect(tab(page, 'Files')).toBeFocused();
  });

  test('a refused Escape, backdrop or dialog form holds however often it is used', async ({ page, open }) => {
    await open('/write');
    await button(page, 'Lock').click();
    for (let press = 0; press < 4; press++) await page.keyboard.press('Escape');
    await run(page, 'document.activeElement.blur()');
    for (let press = 0; press < 4; press++) await page.keyboard.press('Escape');
    await page.mouse.click(200, 10);
    await button(page, 'Submit').click();
    await expect.poll(() => page.evaluate(`events.filter(({ guard }) => guard === 'isUnlocked').length`)).toBe(10);
    await expect(page.locator('dialog[open]')).toHaveCount(1);
    await expectHeadings(page, 'Write');
  });

  test('Escape asks and then stays, in turn, and never loses the draft', async ({ page, open }) => {
    await open('/write');
    await page.getByLabel('Text').fill('Hello');
    for (let press = 1; press <= 6; press++) {
      await page.keyboard.press('Escape');
      await expect(page.locator('dialog[open]')).toHaveCount(1 + (press % 2));
    }
    await expect(page.getByLabel('Text')).toHaveValue('Hello');
  });

  test('a double click opens a sheet, and does not close it again', async ({ page, open }) => {
    await open();
    await button(page, 'Compose').dblclick({ delay: 20, position: { x: 20, y: 10 } });
    await expectRest(page);
    await expectHeadings(page, 'Write');
  });

  test('the second half of a double click leaves focus where the first half put it', async ({ page, open }) => {
    await open('/', { animate: false });
    await page.getByRole('link', { name: 'First item' }).click();
    await expect(page.getByRole('heading')).toBeFocused();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await expect(page.getByRole('heading')).toBeFocused();
  });

  test('the keyboard in the navigation bar does not scroll the screen', async ({ page, open }) => {
    await open();
    const screen = screenOf(page, 'home');
    await screen.evaluate((element) => {
      element.querySelector('.navchart-toolbar')!.append(document.createElement('input'));
      element.querySelector('h1')!.focus();
      element.scrollTop = 600;
    });
    await page.keyboard.press('Tab');
    await expect(button(page, 'Compose')).toBeFocused();
    await page.keyboard.press('Tab');
    await page.keyboard.type('abc');
    await expect(page.locator('.navchart-toolbar input')).toHaveValue('abc');
    expect(await screen.evaluate(({ scrollTop }) => scrollTop)).toBe(600);
  });

  test('the backdrop closes a sheet, but a selection that ends on it does not', async ({ page, open }) => {
    await open('/more');
    await page.getByText('menu, row 3', { exact: true }).hover();
    await page.mouse.down();
    await page.mouse.move(200, 10);
    await page.mouse.up();
    await expectHeadings(page, 'More');
    await page.mouse.click(200, 10);
    await expectHeadings(page, 'Home');
  });

  for (const [tag, show] of [
    ['dialog', 'showModal()'],
    ['div popover', 'showPopover()'],
  ]) {
    test(`Escape closes a screen's own <${tag}> before the sheet`, async ({ page, open }) => {
      await open('/more');
      await page
        .getByTestId('menu')
        .evaluate((menu, html) => menu.insertAdjacentHTML('beforeend', html), `<${tag} id="own">Own`);
      await run(page, `own.${show}`);
      await page.keyboard.press('Escape');
      await expect(page.locator('#own')).toBeHidden();
      await expectHeadings(page, 'More');
    });
  }

  test('the overlay stays usable, and keeps its state, as dialogs come and go', async ({ page, open }) => {
    await open('/', { hasOverlay: true });
    const steps = [
      () => button(page, 'Compose').click(),
      () => page.getByLabel('Text').fill('Hello'),
      () => button(page, 'Close').click(),
      () => button(page, 'Discard').click(),
      () => run(page, `nav.with({ animate: false }).present('player')`),
      () => run(page, `nav.with({ animate: false }).dismiss()`),
    ];
    for (const [clicks, step] of steps.entries()) {
      await step();
      await button(page, `Overlay ${clicks}`).click();
    }
    await expect(button(page, 'Overlay 6')).toBeVisible();
  });
});

for (const [colorScheme, viewport] of [
  ['light', PHONE],
  ['dark', PHONE],
  ['light', DESKTOP],
  ['dark', DESKTOP],
] as const) {
  test(`axe finds nothing in the built-in parts (${colorScheme}, ${viewport.width} px)`, async ({ page, open }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize(viewport);
    await open('/files');
    const steps = [
      async () => {},
      () => button(page, 'Open files-a').click(),
      () => run(page, `nav.present('message')`),
      () => page.getByLabel('Text').fill('Hello'),
      () => button(page, 'Close').click(),
    ];
    for (const step of steps) {
      await step();
      expect(await violationsOn(page)).toEqual([]);
    }
  });
}
