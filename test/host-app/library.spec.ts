import { DESKTOP, drive, expect, PHONE, test } from './driver.ts';

for (const [device, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
  test.describe(`on a ${device}`, () => {
    test.use({ viewport });

    test('folders and a note make one path, and Back to Library leaves it all', async ({ app, page }) => {
      await page.goto('/library');
      for (const name of ['Recipes', 'Desserts', 'Lemon tart']) {
        await app.press(name);
        await app.expectScreen(name);
      }
      await expect(page).toHaveURL('/library/Recipes/Desserts?note=Lemon%20tart');
      await app.press('Back');
      await app.press('Back to Library');
      await expect(page).toHaveURL('/library');
      await expect(app.field('Folder name')).toBeVisible();
    });

    test('any name is a folder, and its URL leads back to it', async ({ app, page, context }) => {
      const names = ['100%', 'a/b', '..', '<img src=x>', '?note=1#é'];
      await page.goto('/library');
      for (const name of names) {
        await app.field('Folder name').fill(name);
        await app.press('Open folder');
        await app.expectScreen(name);
      }
      const other = drive(await context.newPage());
      await other.page.goto(page.url());
      for (const name of names.slice(1).reverse()) {
        await other.expectScreen(name);
        await other.press('Back');
      }
      await other.expectScreen('100%');
    });
  });
}

test('a folder needs a name', async ({ app, page }) => {
  await page.goto('/library');
  await app.press('Open folder');
  await expect(app.alert).toContainText('Enter a name');
});

test('from 900 px Library is a column beside the folder, and resizing loses nothing', async ({ app, page }) => {
  await page.setViewportSize({ width: 900, height: 800 });
  await page.goto('/library/Recipes/Desserts');
  await app.expectScreen('Library');
  await expect(app.control('Recipes')).toHaveAttribute('aria-current', 'true');
  await app.field('Folder name').fill('Half typed');
  await page.setViewportSize({ width: 899, height: 800 });
  await expect(app.heading('Library')).toBeHidden();
  await expect(app.field('Folder name')).toHaveValue('Half typed');
  await page.setViewportSize(DESKTOP);
  await app.press('Travel');
  await expect(page).toHaveURL('/library/Travel');
});

test('a link that is too deep says so', async ({ app, page }) => {
  await page.goto(`/library${'/a'.repeat(10_001)}`);
  await expect(app.alert).toContainText('This address could not be opened. The path of "library" would be deeper');
  await app.expectScreen('Home');
});
