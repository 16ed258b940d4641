import type { Locator } from '@playwright/test';
import { expect, PHONE, test } from './driver.ts';

// Without motion, what the first click brings is under the pointer at once.
test.use({ viewport: PHONE });

/** A double click whose second half comes only when the first has had its effect. */
async function doubleClick(control: Locator, effect: () => Promise<void>) {
  const { mouse } = control.page();
  await control.click();
  await effect();
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
}

test('a double click on a folder does not open the one that takes its place', async ({ app, page }) => {
  await page.goto('/library');
  await doubleClick(app.control('Recipes'), () => app.expectScreen('Recipes'));
  await app.press('Flatbread');
  await expect(page).toHaveURL('/library/Recipes?note=Flatbread');
});

test('a double click on Back goes back once', async ({ app, page }) => {
  await page.goto('/library/a/b/c/d');
  await doubleClick(app.control('Back'), () => app.expectScreen('c'));
  await app.field('Folder name').fill('e');
  await app.press('Open folder');
  await expect(page).toHaveURL('/library/a/b/c/e');
});

test('a double click on Close does not press what was behind it', async ({ app, page }) => {
  await page.goto('/videos/export');
  await doubleClick(app.control('Close'), () => app.expectScreen('Videos'));
  await expect(app.sheet).toBeHidden();
});
