import type { Page } from '../tooling/browser-test.ts';
import { boxOf, button, expect, expectBox, frame, front, scrollTo, test, UPRIGHT } from './phone.ts';

const KEYBOARD = 336;
const ROOM = UPRIGHT.height - KEYBOARD;

/** No emulator shows a keyboard, so this says what Safari's visual viewport says when one is up. */
const setViewport = (page: Page, values: object) =>
  page.evaluate((given) => {
    for (const [name, value] of Object.entries(given))
      Object.defineProperty(visualViewport, name, { value, configurable: true });
    visualViewport!.dispatchEvent(new Event('resize'));
  }, values);

const WAYS = {
  'resizes the page': (page: Page, height: number) => page.setViewportSize({ ...UPRIGHT, height }),
  'shrinks only the visual viewport': (page: Page, height: number) => setViewport(page, { height }),
};

for (const [way, leaveRoom] of Object.entries(WAYS)) {
  test.describe(`when the keyboard ${way}`, () => {
    test('the tab bar does not ride on it, and a footer does', async ({ page, open }) => {
      await open('/feed');
      await page.getByLabel('Message').tap();
      await leaveRoom(page, ROOM);
      await expect(page.getByRole('tablist')).toHaveCount(0);
      await expectBox(page.getByLabel('Message'), { bottom: ROOM - 8 });
      await leaveRoom(page, UPRIGHT.height);
      await expectBox(page.getByRole('tablist'), { bottom: 844 });
      await expectBox(page.getByLabel('Message'), { bottom: 844 - 57 - 8 });
    });

    for (const path of ['/form', '/picker']) {
      test(`the focused field and the last button of ${path} come clear of it`, async ({ page, open }) => {
        await open(path);
        await page.getByLabel('Last').tap();
        await leaveRoom(page, ROOM);
        await expectBox(frame(page), { top: 40, bottom: ROOM });
        const field = await boxOf(page.getByLabel('Last'));
        expect([field.top > 93, field.bottom <= ROOM]).toEqual([true, true]);
        await scrollTo(front(page), 9999);
        expect((await boxOf(button(page, 'Send'))).bottom).toBeLessThan(ROOM);
      });
    }

    test('a window that shrinks while nothing is typed in keeps its tab bar', async ({ page, open }) => {
      await open('/feed');
      await leaveRoom(page, ROOM);
      await page.evaluate(() => new Promise(requestAnimationFrame));
      await expect(page.getByRole('tablist')).toBeVisible();
    });
  });
}

test('a sheet stays in sight when the browser pans the page for the keyboard', async ({ page, open }) => {
  await open('/form');
  await page.getByLabel('Last').tap();
  await setViewport(page, { height: ROOM, offsetTop: 200 });
  await expectBox(frame(page), { top: 240, bottom: ROOM + 200 });
});

test('zooming in on a field is no keyboard', async ({ page, open }) => {
  await open('/feed');
  await page.getByLabel('Message').tap();
  await setViewport(page, { height: 422, scale: 2 });
  await expect(page.getByRole('tablist')).toBeVisible();
});
