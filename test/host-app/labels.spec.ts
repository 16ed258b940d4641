import { DESKTOP, expect, PHONE, test } from './driver.ts';

// A screen that is sliding away has the same labels as the one in front.
test.use({ reducedMotion: 'no-preference' });

for (const viewport of [PHONE, DESKTOP]) {
  test(`at ${viewport.width} px, a label finds the field in front and no other`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    await page.goto('/library');
    for (const name of ['a', 'b', 'c']) {
      await page.getByLabel('Folder name').fill(name);
      await app.press('Open folder');
    }
    await app.press('Back');
    await page.getByLabel('Folder name').fill('d');
    await app.press('Open folder');
    await expect(page).toHaveURL('/library/a/b/d');

    await app.tab('Home').click();
    await app.press('Sign in');
    // On a busy machine, a sheet that is still rising can move a button away between the press and the release.
    await expect(app.sheet.locator('[data-motion]')).toHaveCount(0);
    await app.press('Sign up');
    await page.getByLabel('Email').fill('ada@example.com');
    await page.getByLabel('Password').fill('analytical engine');
    await app.press('Continue');
    await page.getByLabel('Name').fill('Ada');
    await app.press('Continue');
    await app.expectScreen('Review');
  });
}
