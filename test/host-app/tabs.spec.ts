import { expect, test } from './driver.ts';

// These keep the app's motion, so that its sheets and stacks are also driven while they slide.
test.use({ reducedMotion: 'no-preference' });

test('More opens a sheet, and the tab stays', async ({ app, page }) => {
  await page.goto('/calendar');
  await app.tab('More').click();
  await expect(app.sheet.getByRole('heading', { name: 'More' })).toBeVisible();
  await app.press('About navchart');
  await app.press('Back');
  await app.expectScreen('More');
  await app.press('Close');
  await expect(app.sheet).toBeHidden();
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Calendar');
  await expect(page).toHaveURL('/calendar');
});

test('a shortcut in More closes the sheet and builds the whole stack', async ({ app, page }) => {
  await page.goto('/');
  await app.tab('More').click();
  await app.press('Restyle the calendar');
  await app.expectScreen('Choose a colour');
  await expect(app.sheet).toBeHidden();
  await app.press('Back');
  await app.expectScreen('Edit your calendar');
});

test('Open calendar switches tab', async ({ app, page }) => {
  await page.goto('/');
  await expect(page.getByRole('tab')).toHaveText(['Home', 'Calendar', 'Videos', 'Library', 'More']);
  await app.press('Open calendar');
  await app.expectScreen('Your calendar');
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Calendar');
});

test('a delayed notification opens its link from whichever tab is selected by then', async ({ app, page }) => {
  await page.clock.install({ time: 0 });
  await page.goto('/');
  await page.clock.pauseAt(3_600_000);
  await app.press('Send a notification');
  await app.tab('Calendar').click();
  await expect(page).toHaveURL('/calendar');
  await page.clock.runFor(3000);
  await expect(page.getByRole('status')).toHaveText('Recipe of the day: lemon tart');
  await page.clock.resume();
  await app.expectScreen('Lemon tart');
  await app.press('Back');
  await app.expectScreen('Desserts');
});

test('an unknown address keeps its URL and offers the way home', async ({ app, page }) => {
  await page.goto('/no/such/page');
  await app.expectScreen('Page not found');
  await expect(page).toHaveURL('/no/such/page');
  await app.press('Go home');
  await app.expectScreen('Home');
  await expect(page).toHaveURL('/');
});
