import { drive, expect, test } from './driver.ts';

test('signing in or out in one browser tab reaches the other', async ({ app, page, context }) => {
  const other = drive(await context.newPage());
  await other.page.goto('/');
  await page.goto('/sign-up');
  await app.signUp();
  await expect(other.page.getByText('You are signed in')).toBeVisible();
  await other.press('Account');
  await other.expectScreen('Account');

  await app.press('Account');
  await app.press('Sign out');
  await other.expectScreen('Home');
  await expect(other.page).toHaveURL('/');
});

test('a save in one browser tab is not undone by a draft in the other', async ({ app, page, context }) => {
  await page.goto('/calendar/edit/colour');
  await app.choice('Green').check();
  await app.press('Back');

  const other = drive(await context.newPage());
  await other.page.goto('/calendar/edit');
  await other.field('Calendar name').fill('Family');
  await other.press('Save');

  await expect(app.field('Calendar name')).toHaveValue('Family');
  await app.press('Save');
  await expect(other.page.locator('[data-colour="green"]').getByText('Family')).toBeVisible();
});
