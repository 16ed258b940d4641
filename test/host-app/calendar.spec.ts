import { expect, test } from './driver.ts';

test('the month has its real days and events, and can be turned', async ({ app, page }) => {
  await page.clock.setFixedTime(new Date(2028, 0, 31, 12));
  await page.goto('/calendar');
  await expect(app.choice('Monday 31 January')).toBeChecked();
  await app.press('Next month');
  await app.expectScreen('February 2028');
  await expect(page.getByRole('radio')).toHaveCount(29);
  await expect(page.getByRole('row').nth(1).getByRole('cell').nth(1)).toHaveText('1');
  await app.choice('Friday 18 February').check();
  await expect(page.getByRole('listitem')).toContainText(['Lunch out', 'Book club']);
});

test('Save from the colour screen lands on the calendar, with no screen between', async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.goto('/calendar');
  await app.press('Edit');
  await app.field('Calendar name').fill('<b>Family</b>');
  await app.press('Colour');
  await app.choice('Green').check();
  await expect(page.getByText('Edit your calendar')).toBeHidden();

  const titlesSeen = await page.evaluateHandle(() => {
    const seen = new Set<string>();
    new MutationObserver(() => {
      for (const title of document.querySelectorAll('h1')) if (title.checkVisibility()) seen.add(title.textContent);
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
    return seen;
  });
  await app.press('Save');
  await app.expectScreen('Your calendar');
  await expect(page.getByText('Choose a colour')).toBeHidden();
  expect(await titlesSeen.evaluate((seen) => [...seen].filter((title) => title !== 'Choose a colour'))).toEqual([
    'Your calendar',
  ]);

  await page.reload();
  await expect(page.getByText('<b>Family</b>')).toBeVisible();
  await page.goto('/calendar/edit/colour');
  await expect(app.choice('Green')).toBeChecked();
});

test('an empty name does not save, and says why', async ({ app, page }) => {
  await page.goto('/calendar/edit');
  await app.field('Calendar name').fill(' ');
  await app.press('Save');
  await expect(app.alert).toContainText('cannot be empty');
  await expect(app.field('Calendar name')).toBeFocused();
  await expect(page).toHaveURL('/calendar/edit');

  await app.tab('Home').click();
  await app.tab('Calendar').click();
  await expect(app.alert).toBeVisible();
  await expect(app.field('Calendar name')).not.toBeFocused();
});

test('an unsaved draft survives a tab switch and a reload, and asks before it is lost', async ({ app, page }) => {
  await page.goto('/calendar/edit');
  await app.field('Calendar name').fill('Half typed');
  await app.tab('Home').click();
  await app.expectScreen('Home');
  await app.tab('Calendar').click();
  await expect(app.field('Calendar name')).toHaveValue('Half typed');
  await page.reload();
  await expect(app.field('Calendar name')).toHaveValue('Half typed');

  await app.press('Back');
  await expect(app.question).toHaveAccessibleName('Discard changes?');
  await app.press('Keep editing');
  await expect(app.field('Calendar name')).toHaveValue('Half typed');
  await app.tab('Calendar').click();
  await app.press('Discard');
  await app.press('Edit');
  await expect(app.field('Calendar name')).toHaveValue('Personal');
});

test('typing in the middle of the name keeps the caret there', async ({ app, page }) => {
  await page.goto('/calendar/edit');
  await app.field('Calendar name').press('Home');
  await page.keyboard.type('My ');
  await expect(app.field('Calendar name')).toHaveValue('My Personal');
});

test('a long name does not push the month down', async ({ app, page }) => {
  await page.goto('/calendar');
  const month = page.getByRole('table');
  const { y } = (await month.boundingBox())!;
  await app.press('Edit');
  await app.field('Calendar name').fill('Everything that we do '.repeat(20));
  await app.press('Save');
  await expect(page.getByText('Everything that we do')).toBeVisible();
  await expect.poll(async () => (await month.boundingBox())?.y).toBe(y);
});
