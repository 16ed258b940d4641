import {
  boxOf,
  button,
  drag,
  expect,
  expectBox,
  expectHeadings,
  expectRest,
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
  tab,
  TABLET,
  test,
  touch,
} from './phone.ts';

for (const name of ['Scroller', 'Carousel', 'Map', 'Frame']) {
  test(`the swipe back works from the edge over a ${name.toLowerCase()}`, async ({ page, open }) => {
    await open('/mixed');
    await region(page, 'Carousel').evaluate((carousel) => (carousel.scrollLeft = 500));
    const { top } = await boxOf(page.getByLabel(name).or(page.getByTitle(name)));
    const finger = await touch(page, 5, top + 30);
    await finger.move(250, 10);
    await expectBox(front(page), { left: 250 });
    await finger.lift();
    await expectHeadings(page, 'Home');
    expect(await lastEvent(page)).toEqual({ source: 'gesture', status: 'done' });
  });
}

test('a scroller still scrolls from the edge, and a carousel from anywhere else', async ({ page, open }) => {
  await open('/mixed');
  await drag(page, [22, 700], [5, -200]);
  await expect.poll(() => scrollOf(region(page, 'Scroller'))).toBeGreaterThan(100);
  await drag(page, [300, 90], [-200, 0]);
  await expect.poll(() => region(page, 'Carousel').evaluate(({ scrollLeft }) => scrollLeft)).toBeGreaterThan(100);
  await expectHeadings(page, 'Mixed');
});

for (const start of ['the edge of the phone', 'the edge of the screen']) {
  test(`in landscape it works from ${start}, beside the rail`, async ({ page, open }) => {
    await page.setViewportSize(LANDSCAPE);
    await setNotch(page, { left: 47, right: 47, bottom: 21 });
    await open('/mixed');
    const { left } = await boxOf(front(page));
    await drag(page, [start.endsWith('phone') ? 4 : left + 4, 330], [400, 0]);
    await expectHeadings(page, 'Home');
    expect(await lastEvent(page)).toEqual({ source: 'gesture', status: 'done' });
  });
}

test('and from beside the notch, where there is no rail', async ({ page, open }) => {
  await page.setViewportSize(LANDSCAPE);
  await setNotch(page, { left: 47, right: 47 });
  await open('/chat');
  await drag(page, [55, 200], [400, 0]);
  await expectHeadings(page, 'Home');
});

for (const viewport of [undefined, LANDSCAPE]) {
  test(`a fixed button moves with its screen and no more${viewport ? ', in landscape' : ''}`, async ({
    page,
    open,
  }) => {
    if (viewport) await page.setViewportSize(viewport);
    await open('/list');
    await scrollTo(front(page), 700);
    const floating = page.getByText('Floating');
    const rest = await boxOf(floating);
    const finger = await touch(page, 5, 300);
    await finger.move(60, 0);
    await expectBox(floating, { top: rest.top, left: rest.left + 60 });
    await finger.lift();
    await expectRest(page);
    await expectBox(floating, rest);
    await pauseMotion(page);
    await run(page, 'nav.pop()');
    await expect(page.locator('[data-motion=pop-out]')).toHaveCount(1);
    await seekMotion(page, 0);
    expect(await boxOf(floating)).toEqual(rest);
  });
}

for (const path of ['/list', '/faded']) {
  test(`a released screen goes on from where it was in a wide view (${path})`, async ({ page, open }) => {
    await page.setViewportSize(TABLET);
    await open(path);
    const { left } = await boxOf(front(page));
    const finger = await touch(page, left + 5, 300);
    await finger.move(500, 0);
    await expectBox(front(page), { left: left + 500 });
    await pauseMotion(page);
    await finger.lift();
    const leaving = page.locator('[data-motion=pop-out]');
    await expectBox(leaving, { left: left + 500 });
    await seekMotion(page, 0.3);
    expect((await boxOf(leaving)).left).toBeGreaterThan(left + 500);
  });
}

test("a tap on the selected tab scrolls the screen's own scroller to the top", async ({ page, open }) => {
  await open('/feed');
  await scrollTo(region(page, 'Scroller'), 600);
  await tab(page, 'Feed').tap();
  await expect.poll(() => scrollOf(region(page, 'Scroller'))).toBe(0);
});

test("a pull does not reach the browser's reload, unless the app or a host's page wants it", async ({ page, open }) => {
  await open();
  const html = page.locator('html');
  for (const part of [html, front(page)]) await expect(part).toHaveCSS('overscroll-behavior-y', 'contain');
  await html.evaluate(({ style }) => style.setProperty('--navchart-overscroll', 'auto'));
  await expect(html).toHaveCSS('overscroll-behavior-y', 'auto');
  await html.evaluate(({ style }) => style.removeProperty('--navchart-overscroll'));
  await run(page, `document.body.style.height = '3000px'; root.style.height = '400px'`);
  await expect(html).toHaveCSS('overscroll-behavior-y', 'auto');
});

test("the browser's Back and the system's answer a question with stay", async ({ page, open }) => {
  await open();
  await run(page, `nav.push('edit')`);
  await page.getByLabel('First').fill('Unsaved');
  for (const back of ['history.back()', 'nav.systemBack()']) {
    await button(page, 'Back').tap();
    await expect(page.getByRole('alertdialog')).toBeVisible();
    await run(page, back);
    await expect(page.getByRole('alertdialog')).toHaveCount(0);
    await expect(page.getByLabel('First')).toHaveValue('Unsaved');
    await expect(page).toHaveURL(/edit$/);
  }
});

test("so does Android's close request, which needs no history entry to go back to", async ({ page, open }) => {
  await open('/edit');
  await run(
    page,
    'window.CloseWatcher = class extends CloseWatcher { constructor() { super(); window.watcher = this; } }',
  );
  await page.getByLabel('First').fill('Unsaved');
  await button(page, 'Back').tap();
  await expect(page.getByRole('alertdialog')).toBeVisible();
  await run(page, 'watcher.requestClose()');
  await expect.poll(() => lastEvent(page)).toMatchObject({ status: 'refused' });
  await expectHeadings(page, 'Kalender bearbeiten');
});
