import { expect, type Page } from '@playwright/test';
import { violationsOn } from '../tooling/axe.ts';
import { button, PHONE, run, test } from './fixture.ts';

test.use({ folder: 'libraries', reducedMotion: 'reduce' });
// This file runs last, where a worker would be left alone with it.
test.describe.configure({ mode: 'parallel' });

const sheet = (page: Page) => page.locator('.navchart-dialog[data-kind=sheet]');
const trigger = (scope, name: string) => scope.getByLabel(name, { exact: true }).first();
const inside = (page: Page, name: string) =>
  page.getByText(`In ${name}`, { exact: true }).locator('visible=true').last();

/** The names that the browser gives to a screen reader. */
async function spoken(page: Page) {
  const { nodes } = await (await page.context().newCDPSession(page)).send('Accessibility.getFullAXTree');
  return nodes.filter(({ ignored }) => !ignored).map(({ name }) => name?.value);
}

/** The view's ancestor is plain, or is the box that anything fixed inside it is confined to. */
const ANCESTORS = { '': undefined, ', under a transform': { transform: 'translateZ(0)', overflow: 'hidden' } };

for (const [name, staysOpen] of [
  ['Radix Select', false],
  ['Radix DropdownMenu', false],
  ['Radix Popover', true],
  ['Radix Dialog', true],
  ['MUI Select', false],
  ['MUI Autocomplete', false],
  ['MUI Dialog', true],
] as const) {
  for (const [where, ancestorStyle] of Object.entries(ANCESTORS))
    test(`${name} in a sheet takes Escape and a click, and then the sheet has them again${where}`, async ({
      page,
      open,
    }) => {
      await open('/sheet', { ancestorStyle });
      await trigger(sheet(page), name).click();
      await inside(page, name).hover();
      expect(await spoken(page)).toContain(`In ${name}`);
      await page.keyboard.press('Escape');
      await expect(inside(page, name)).toBeHidden();
      await trigger(sheet(page), name).click();
      await inside(page, name).click();
      await expect(sheet(page).getByTestId('picked')).toHaveText(name);
      if (staysOpen) await page.keyboard.press('Escape');
      await expect(trigger(sheet(page), name)).toBeFocused();
      await expect(page.locator('body > :is(.MuiModal-root, [data-radix-popper-content-wrapper])')).toHaveCount(0);
      await page.keyboard.press('Escape');
      await expect(sheet(page)).toHaveCount(0);
      await expect(page.locator('[inert], [data-navchart-modal], [popover]')).toHaveCount(0);
    });
}

test('a click on the backdrop that closes a menu leaves the sheet open', async ({ page, open }) => {
  await open('/sheet');
  for (const name of ['Radix Select', 'Radix DropdownMenu', 'MUI Select']) {
    await trigger(sheet(page), name).click();
    await inside(page, name).hover();
    await page.mouse.click(200, 10);
    await expect(inside(page, name)).toBeHidden();
    await expect(page.getByRole('dialog', { name: 'Sheet' })).toBeVisible();
  }
});

for (const [where, ancestorStyle] of Object.entries(ANCESTORS))
  test(`toasts and portals of every kind can be clicked over a sheet${where}`, async ({ page, open }) => {
    await open('/', { ancestorStyle });
    await button(page, 'Open the sheet').click();
    await button(page, 'Pinned 0').click();
    await expect(button(page, 'Pinned 1')).toBeVisible();
    await button(page, 'Toast').click();
    await button(page, 'Undo').click();
    await expect(sheet(page).getByTestId('picked')).toHaveText('toast');
    for (const place of ['Into the dialog', 'Into the container']) {
      await button(page, place).press('Enter');
      await inside(page, 'portal').click();
      await expect(sheet(page).getByTestId('picked')).toHaveText('portal');
    }
  });

test("a sheet is modal for the pointer, the keyboard and screen readers, over the host's bar too", async ({
  page,
  open,
}) => {
  await open('/sheet');
  await expect(page.getByRole('heading', { name: 'Sheet' })).toBeFocused();
  const names = await spoken(page);
  expect(names).toContain('Sheet');
  expect(names.filter((name) => ['Host', 'Home', 'Other'].includes(name))).toEqual([]);
  expect(await violationsOn(page)).toEqual([]);

  await page.evaluate(`reached = []; addEventListener('focusin', ({ target }) => reached.push(target))`);
  for (let press = 0; press < 20; press++) await page.keyboard.press('Tab');
  const places = `[...new Set(reached.map((each) => each.parentElement.closest('dialog, aside')?.ariaLabel))]`;
  expect(await page.evaluate(places)).toEqual(['Sheet', 'Pinned']);

  // Hit testing passes through what is inert, so only a picture shows which of the two is painted in front.
  const corner = { clip: { x: 100, y: 50, width: 8, height: 8 } };
  const before = await page.screenshot(corner);
  await page.evaluate(`document.querySelector('header').style.background = 'red'`);
  expect(await page.screenshot(corner)).toEqual(before);

  await page.mouse.click(10, 10);
  await expect(sheet(page)).toHaveCount(0);
  await button(page, 'Host').click();
});

for (const name of ['Radix Dialog', 'MUI Dialog', 'native dialog']) {
  test(`a question or a sheet over an open ${name} works at once, and gives it back`, async ({ page, open }) => {
    await open('/guarded');
    await trigger(page.locator('.navchart'), name).click();
    await inside(page, name).focus();
    for (const stay of [() => button(page, 'Stay').click(), () => page.keyboard.press('Escape')]) {
      await run(page, 'nav.pop()');
      await expect(button(page, 'Stay')).toBeFocused();
      expect(await spoken(page)).toContain('Leave?');
      await stay();
      await expect(page.getByRole('alertdialog')).toHaveCount(0);
      await expect(inside(page, name)).toBeFocused();
      expect(await spoken(page)).not.toContain('Host');
    }
    await expect(page.getByTestId('picked')).toHaveText('');
    await button(page, 'Sheet from here').click();
    await sheet(page).getByRole('button', { name: 'Close' }).click();
    await expect(sheet(page)).toHaveCount(0);
  });

  test(`an open ${name} lets go of the page when its screen is covered or its tab is left`, async ({ page, open }) => {
    for (const leave of [`nav.push('plain')`, `nav.select('other')`]) {
      await open();
      await trigger(page.locator('.navchart'), name).click();
      await inside(page, name).hover();
      await run(page, leave);
      await button(page, 'Elsewhere').click();
      await expect(button(page, 'Elsewhere')).toBeFocused();
    }
  });
}

test('a sheet that a menu item opens gets focus, and leaves the page as it was', async ({ page, open }) => {
  await open();
  await trigger(page, 'Radix DropdownMenu').click();
  await page.getByRole('menuitem', { name: 'Sheet from here' }).click();
  await expect(page.getByRole('heading', { name: 'Sheet' })).toBeFocused();
  await button(page, 'Close').click();
  await button(page, 'Host').click();
  expect(await spoken(page)).toEqual(expect.arrayContaining(['Host', 'Home']));
});

for (const confining of [
  { transform: 'scale(0.9)' },
  { filter: 'blur(0)' },
  { contain: 'paint' },
  { willChange: 'translate' },
]) {
  test(`under ${JSON.stringify(confining)} a sheet and a question cover the page, with the theme`, async ({
    page,
    open,
  }) => {
    await open('/guarded', {
      ancestorStyle: { ...confining, width: 300, '--navchart-background': 'rgb(255, 240, 200)' },
    });
    await run(page, 'nav.pop()');
    await expect(button(page, 'Stay')).toBeFocused();
    expect(await page.locator('.navchart-backdrop').boundingBox()).toEqual({ x: 0, y: 0, ...PHONE });
    await button(page, 'Stay').click();

    await run(page, `nav.present('sheet')`);
    await expect(page.getByRole('heading', { name: 'Sheet' })).toBeFocused();
    expect(await sheet(page).boundingBox()).toEqual({ x: 0, y: 40, width: 390, height: 760 });
    await expect(sheet(page).locator('.navchart-screen')).toHaveCSS('background-color', 'rgb(255, 240, 200)');
    await button(page, 'Overlay').click();
    await page.mouse.click(10, 10);
    await expect(sheet(page)).toHaveCount(0);
  });
}
