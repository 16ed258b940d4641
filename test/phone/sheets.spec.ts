import { violationsOn } from '../tooling/axe.ts';
import {
  boxOf,
  button,
  drag,
  expect,
  expectBox,
  expectHeadings,
  expectRest,
  frame,
  front,
  LANDSCAPE,
  lastEvent,
  pauseMotion,
  region,
  run,
  scrollOf,
  scrollTo,
  seekMotion,
  setNotch,
  TABLET,
  test,
  touch,
} from './phone.ts';

test('a sheet fits its content, grows with it up to the full height, and then scrolls', async ({ page, open }) => {
  await setNotch(page, { top: 47, bottom: 34 });
  await open('/menu');
  const row = frame(page).getByText('Row 2');
  const { bottom } = await boxOf(row);
  expect(bottom).toBe(844 - 34 - 16);
  expect((await boxOf(frame(page))).height).toBeLessThan(260);
  await row.evaluate(({ style }) => (style.height = '2000px'));
  await expectBox(frame(page), { top: 87, bottom: 844 });
  await drag(page, [200, 600], [0, -300]);
  await expect.poll(() => scrollOf(front(page))).toBeGreaterThan(200);
});

test('in a wide window it is a card in the middle, as high as its content', async ({ page, open }) => {
  await page.setViewportSize(TABLET);
  await open('/menu');
  const { top, bottom, height, width } = await boxOf(frame(page));
  expect(Math.abs(top - (768 - bottom))).toBeLessThan(2);
  expect([width, height < 260]).toEqual([544, true]);
});

test('a drag moves a sheet between its heights, and below the lowest shuts it', async ({ page, open }) => {
  await open('/picker');
  await expectBox(frame(page), { height: 506, bottom: 844 });
  const finger = await touch(page, 120, 360);
  await finger.move(0, -200);
  await expectBox(frame(page), { height: 706, bottom: 844 });
  await finger.lift();
  await expectBox(frame(page), { top: 40, bottom: 844 });
  await drag(page, [120, 60], [0, 520]);
  await expectBox(frame(page), { height: 253, bottom: 844 });
  await drag(page, [120, 610], [0, -90], 0.08);
  await expectBox(frame(page), { height: 506 });
  await drag(page, [120, 360], [0, 440]);
  await expect(frame(page)).toHaveCount(0);
  expect(await lastEvent(page)).toEqual({ source: 'gesture', status: 'done' });
});

test('its content raises it first, and scrolls only at the greatest height', async ({ page, open }) => {
  await open('/picker');
  await drag(page, [200, 700], [0, -250]);
  await expectBox(frame(page), { top: 40 });
  expect(await scrollOf(front(page))).toBe(0);
  await drag(page, [200, 700], [0, -150]);
  await expect.poll(() => scrollOf(front(page))).toBeGreaterThan(100);
});

test('keys and taps on its handle move it too', async ({ page, open }) => {
  await open('/picker');
  const handle = page.getByRole('slider', { name: 'Sheet height' });
  for (const [key, height] of [
    ['ArrowUp', 804],
    ['ArrowUp', 804],
    ['Home', 253],
    ['ArrowUp', 506],
    ['ArrowDown', 253],
  ] as const) {
    await handle.press(key);
    await expectBox(frame(page), { height });
  }
  await handle.tap();
  await expect(handle).toHaveAttribute('aria-valuenow', '2');
  expect(await violationsOn(page)).toEqual([]);
});

test('at a low height the page stays usable, and above it the sheet is modal', async ({ page, open }) => {
  await open('/places');
  const home = page.locator('.navchart-tabs .navchart-screen').first();
  await expectBox(frame(page), { height: 160 });
  await drag(page, [200, 500], [0, -200]);
  await expect.poll(() => scrollOf(home)).toBeGreaterThan(100);
  await expectHeadings(page, 'Home', 'Places');

  const handle = page.getByRole('slider');
  await handle.press('End');
  await expectHeadings(page, 'Places');
  await expect(page.locator('.navchart-backdrop')).toBeVisible();
  await handle.press('Home');
  await expect(page.locator('[inert]')).toHaveCount(0);
  await expect(handle).toBeFocused();

  await button(page, 'Open a screen').tap();
  await expect(page.getByRole('heading', { name: 'Faded' })).toBeVisible();
});

test("a sheet's content drags it from the top, and scrolls from anywhere else", async ({ page, open }) => {
  await open('/form');
  await scrollTo(front(page), 200);
  const finger = await touch(page, 200, 400);
  await finger.move(0, 120);
  await expect.poll(() => scrollOf(front(page))).toBeLessThan(150);
  await expectBox(frame(page), { top: 40 });
  await finger.lift();
  await scrollTo(front(page), 0);
  await drag(page, [200, 300], [0, 400]);
  await expect(frame(page)).toHaveCount(0);
});

test('it springs back from a short drag and from a guard, and leaves a map its own drags', async ({ page, open }) => {
  await open('/form');
  const short = await touch(page, 200, 300);
  await short.move(0, 100);
  await expectBox(frame(page), { top: 140 });
  await short.lift();
  await expectBox(frame(page), { top: 40 });

  const onMap = await touch(page, 200, (await boxOf(region(page, 'Map'))).top + 20);
  await onMap.move(0, 400);
  await expect(page.locator('[data-drag]')).toHaveCount(0);
  await onMap.lift();

  await page.getByLabel('First').fill('Unsaved');
  await drag(page, [200, 300], [0, 400]);
  await button(page, 'Keep editing').tap();
  await expectBox(frame(page), { top: 40 });
});

for (const [path, dir, edges, way] of [
  ['/drawer', 'ltr', { left: 0, right: 320 }, -1],
  ['/drawer', 'rtl', { left: 70, right: 390 }, 1],
  ['/filters', 'ltr', { left: 70, right: 390 }, 1],
] as const) {
  test(`the drawer ${path} is at its side, scrolls, and can be dragged shut (${dir})`, async ({ page, open }) => {
    await open(path, { dir });
    await expectBox(frame(page), { ...edges, top: 0, bottom: 844 });
    await drag(page, [195, 600], [0, -200]);
    await expect.poll(() => scrollOf(front(page))).toBeGreaterThan(100);
    const finger = await touch(page, 195, 400);
    await finger.move(160 * way, 0);
    await expectBox(frame(page), { left: edges.left + 160 * way, top: 0 });
    await finger.lift();
    await expect(frame(page)).toHaveCount(0);
  });
}

test('a panel fills a phone, and is at the side of a wide window', async ({ page, open }) => {
  await open('/panel');
  await expectBox(frame(page), { left: 0, width: 390, height: 844 });
  await page.setViewportSize(TABLET);
  await expectBox(frame(page), { right: 1024, width: 416, height: 768 });
});

test("a swipe from a panel's edge pops its screens, and then shuts it", async ({ page, open }) => {
  await open('/panel');
  await run(page, `nav.with({ animate: false }).push('privacy')`);
  await drag(page, [5, 400], [250, 0]);
  await expectHeadings(page, 'General');
  await expectRest(page);
  await drag(page, [5, 400], [250, 0]);
  await expectHeadings(page, 'Home');
});

for (const viewport of [LANDSCAPE, TABLET]) {
  test(`a released sheet goes on downwards at ${viewport.width} px`, async ({ page, open }) => {
    await page.setViewportSize(viewport);
    await open('/form');
    const { top, height } = await boxOf(frame(page));
    const finger = await touch(page, viewport.width / 2, top + 20);
    await finger.move(0, height / 2);
    await expectBox(frame(page), { top: top + height / 2 });
    await pauseMotion(page);
    await finger.lift();
    await expect(page.locator('[data-motion=dismiss]')).toHaveCount(1);
    await seekMotion(page, 0.3);
    expect((await boxOf(frame(page))).top).toBeGreaterThan(top + height / 2);
  });
}

test('a drag on a question does not scroll the page behind it', async ({ page, open }) => {
  await open('/edit');
  await run(page, `document.body.style.height = '3000px'`);
  await page.getByLabel('First').fill('Unsaved');
  await button(page, 'Back').tap();
  const { top } = await boxOf(page.getByRole('alertdialog'));
  await drag(page, [200, top + 30], [0, -250]);
  await drag(page, [200, 700], [0, -250]);
  expect(await page.evaluate('scrollY')).toBe(0);
  await button(page, 'Keep editing').tap();
  await drag(page, [200, 820], [0, -250]);
  await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(0);
});

test('a list that is being sorted keeps the finger from the sheet', async ({ page, open }) => {
  await open('/form');
  await run(page, `document.addEventListener('touchmove', (event) => event.preventDefault(), { passive: false })`);
  const finger = await touch(page, 200, 300);
  await finger.move(0, 400);
  await finger.lift();
  await expectBox(frame(page), { top: 40 });
  await expect(page).toHaveURL(/form$/);
});
