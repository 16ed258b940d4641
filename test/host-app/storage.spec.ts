import { expect, test } from './driver.ts';

test('damaged data is set aside with a message, and the app starts', async ({ app, page }) => {
  await page.addInitScript(() => localStorage.setItem('navchart-demo', '{"format":'));
  await page.goto('/calendar');
  await app.expectScreen('Your calendar');
  await expect(app.alert).toContainText('damaged');
  expect(await page.evaluate(() => localStorage.getItem('navchart-demo:unread:1'))).toBe('{"format":');
  await app.press('Dismiss');
  await expect(app.alert).toBeHidden();
});

test('with storage blocked, the app says so and still works', async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
  });
  await page.goto('/sign-up');
  await expect(app.alert.first()).toContainText('blocks storage');
  await app.signUp();
  await app.press('Account');
  await app.expectScreen('Account');
});

test('with storage full, a save says so, and Retry saves once there is room', async ({ app, page }) => {
  await page.goto('/calendar/edit');
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(String(size), 'x'.repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await app.field('Calendar name').fill('Family');
  await app.press('Save');
  await expect(app.alert).toContainText("could not be saved. This browser's storage is full");
  await page.evaluate(() => localStorage.clear());
  await app.press('Retry');
  await expect(app.alert).toBeHidden();
  await page.reload();
  await expect(page.getByText('Family')).toBeVisible();
});
