import { violationsOn } from '../tooling/axe.ts';
import { expect, test, type Page } from '../tooling/browser-test.ts';

const VIEWPORTS = { phone: { width: 390, height: 844 }, desktop: { width: 1280, height: 800 } };

test.use({ reducedMotion: 'reduce' });

const toggle = (page: Page) => page.getByRole('button', { name: 'Inspector', exact: true });
const panelOf = (page: Page) => page.getByRole('region', { name: 'Inspector' });

async function openPanel(page: Page) {
  await toggle(page).click();
  await panelOf(page).getByRole('img').waitFor({ timeout: 20_000 });
  return panelOf(page);
}

test('the panel and elkjs load only when the button is pressed', async ({ page }) => {
  const loaded: string[] = [];
  page.on('request', (request) => loaded.push(request.url()));
  await page.goto('/');
  await toggle(page).waitFor();
  const parts = () => [/\/panel[^/]*$/, /\/elk[^/]*$/].map((part) => loaded.some((url) => part.test(url)));
  expect(parts()).toEqual([false, false]);
  await openPanel(page);
  expect(parts()).toEqual([true, true]);
});

for (const [device, viewport] of Object.entries(VIEWPORTS)) {
  test.describe(`on a ${device}`, () => {
    test.use({ viewport });

    test('the panel opens over a sheet, both stay usable, and it outlives the sheet', async ({ page }) => {
      await page.goto('/sign-up');
      const panel = await openPanel(page);
      await panel.getByLabel('Payload').fill('{"email": "ada@example.test"}');
      await panel.getByRole('button', { name: 'Send setEmail' }).click();
      await expect(page.getByRole('textbox', { name: 'Email', exact: true })).toHaveValue('ada@example.test');
      await panel.getByRole('textbox', { name: 'URL' }).fill('/calendar/edit');
      await page.getByRole('button', { name: 'Close', exact: true }).click();
      await expect(page.getByRole('dialog')).toBeHidden();
      await panel.getByRole('button', { name: 'Open URL' }).click();
      await expect(page.getByRole('heading', { name: 'Edit your calendar' })).toBeVisible();
    });

    test('the button has room of its own, above the app and above a sheet', async ({ page }) => {
      await page.goto('/sign-up');
      const { y, height } = (await toggle(page).boundingBox())!;
      for (const part of [page.locator('.navchart'), page.getByRole('dialog')]) {
        expect((await part.boundingBox())!.y).toBeGreaterThanOrEqual(y + height);
      }
    });

    test('axe finds nothing with the panel open, light or dark, with or without a question', async ({ page }) => {
      test.slow();
      await page.goto('/calendar/edit');
      await page.getByLabel('Calendar name').fill('Work');
      const panel = await openPanel(page);
      const expectNoViolations = async () => {
        for (const colorScheme of ['light', 'dark'] as const) {
          await page.emulateMedia({ colorScheme });
          await page.waitForFunction(() => !document.getAnimations().length);
          expect(await violationsOn(page)).toEqual([]);
        }
      };
      await page.getByRole('button', { name: 'Back', exact: true }).click();
      await expect(panel).toContainText('A request is held: isUnchanged asks “Discard changes?”');
      await expectNoViolations();
      await page.getByRole('button', { name: 'Keep editing' }).click();
      await expect(panel).toContainText('Last request: refused by isUnchanged');
      await panel.getByRole('button', { name: 'Enlarge' }).click();
      await expectNoViolations();
    });
  });
}

test('Escape in the panel closes it and not the sheet, and gives focus back to the button', async ({ page }) => {
  await page.goto('/sign-up');
  await expect(await openPanel(page)).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(panelOf(page)).toBeHidden();
  await expect(toggle(page)).toBeFocused();
  await expect(page.getByRole('dialog')).toBeVisible();
});
