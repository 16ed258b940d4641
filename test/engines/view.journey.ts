import { expect, hostApp, KEYS, page, test } from './fixtures.ts';

test('a sheet takes focus and keeps Tab from the page, and Escape gives focus back', async ({ tab }) => {
  await tab.open(page);
  await tab.expectAt('Home', '/');
  await tab.run(({ control }) => control('Menu')!.focus());
  await tab.type(KEYS.enter);
  await tab.expectAt('Menu', '/menu');
  await tab.expect(() => !!document.activeElement!.closest('dialog'), true);
  await tab.press('Filter');
  await tab.type(KEYS.tab);
  expect(await tab.run(({ focused }) => focused())).not.toMatch(/item|Pay|Elsewhere/);
  await tab.press('Filter');
  await tab.type(KEYS.escape);
  await tab.expectAt('Home', '/');
  await tab.expect(({ focused }) => focused(), 'Menu');
});

test('Escape on a question stays, however often it is asked', async ({ tab }) => {
  await tab.open(`${hostApp}/calendar/edit`);
  await tab.press('Calendar name');
  await tab.type('!');
  for (let time = 0; time < 3; time++) {
    await tab.press('Back');
    await tab.expectAt('Discard changes?', '/calendar/edit');
    await tab.type(KEYS.escape);
    await tab.expectAt('Edit your calendar', '/calendar/edit');
  }
});

test("a push focuses the new screen's heading, and Back restores scroll and focus", async ({ tab }) => {
  const top = () => tab.run(({ control }) => Math.round(control('Last item')!.getBoundingClientRect().top));
  await tab.open(page);
  await tab.pointOf('Last item');
  await tab.run(({ control }) => control('Last item')!.focus());
  const before = await top();
  await tab.type(KEYS.enter);
  await tab.expectAt('Item 60', '/item/60');
  await tab.expect(({ focused }) => focused(), 'Item 60');
  await tab.go(-1);
  await tab.expectAt('Home', '/');
  await tab.expect(({ focused }) => focused(), 'Last item');
  await expect.poll(top).toBe(before);
});

test('the overlay keeps its scroll position while a sheet opens and closes', async ({ tab }) => {
  const scrolled = () => tab.run(() => document.querySelector('aside')!.scrollTop);
  await tab.open(page);
  await tab.expectAt('Home', '/');
  await tab.run(() => void (document.querySelector('aside')!.scrollTop = 200));
  await tab.press('Menu');
  await tab.expectAt('Menu', '/menu');
  expect(await scrolled()).toBe(200);
  await tab.press('Close');
  await tab.expectAt('Home', '/');
  expect(await scrolled()).toBe(200);
});

test('a push, a sheet and a pop are animated, and a swipe from the edge goes back', async ({ tab }) => {
  await tab.open(page);
  await tab.expectAt('Home', '/');
  await tab.run(() => {
    const motions = ((window as any).motions = new Set());
    new MutationObserver(() => {
      for (const part of document.querySelectorAll<HTMLElement>('[data-motion]'))
        if (part.getAnimations().length) motions.add(part.dataset.motion);
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await tab.press('Next item', 'Next item', 'Menu', 'Close', 'Back');
  await tab.expectAt('Item 1', '/item/1');
  const motions = await tab.run(() => [...(window as any).motions]);
  expect(motions).toEqual(expect.arrayContaining(['push-in', 'present', 'dismiss', 'pop-out']));

  const [start, ...rest] = [4, 40, 200, 400].map((x) => ({ type: 'pointerMove', x, y: 300 }));
  await tab.pointer(start!, { type: 'pointerDown' }, ...rest, { type: 'pointerUp' });
  await tab.expectAt('Home', '/');
});
