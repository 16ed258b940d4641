import { expect, type Page } from '@playwright/test';
import { touch } from '../phone/phone.ts';
import { button, expectHeadings, expectRest, inBothModes, lastEvent, PHONE, run, screenOf } from './fixture.ts';
import { test } from './warm-fixture.ts';

/** Navigates, then holds the animations that it started a fifth of the way through, and describes them. */
async function freeze(page: Page, statements: string) {
  await run(
    page,
    `${statements}; queueMicrotask(() => document.getAnimations().forEach((each) => {
      each.pause();
      each.currentTime = each.effect.getTiming().duration / 5;
    }))`,
  );
  return page.evaluate(() =>
    document
      .getAnimations()
      .map(
        ({ effect, id, transitionProperty }: any) =>
          id || `${effect.target.dataset.motion ?? 'backdrop'} ${transitionProperty}`,
      )
      .sort((a, b) => a.localeCompare(b)),
  );
}

async function finish(page: Page) {
  await run(page, 'document.getAnimations().forEach((each) => each.finish())');
  await expectRest(page);
}

const left = async (page: Page, name: string) => (await screenOf(page, name).boundingBox())!.x;

test.use({ hasTouch: true });

inBothModes(() => {
  test('a push slides by transform alone, while the machine and assistive technology are already there', async ({
    page,
    open,
  }) => {
    await open();
    expect(await freeze(page, `nav.push('item', { id: 1 })`)).toEqual(['push-in transform', 'push-out transform']);
    expect(await left(page, 'item 1')).toBeGreaterThan(0);
    expect(await left(page, 'home')).toBeLessThan(0);
    await expect(page).toHaveURL(/item\/1$/);
    await expectHeadings(page, 'Item 1');
    await expect(screenOf(page, 'home')).toHaveAttribute('inert');
    await finish(page);
    await expect(screenOf(page, 'home')).toBeHidden();
  });

  test('a pop of many is one animation, after which the popped screens are gone', async ({ page, open }) => {
    await open('/item/1/item/2/item/3');
    expect(await freeze(page, 'nav.popToRoot()')).toEqual(['pop-in transform', 'pop-out transform']);
    await expect(page.locator('.navchart-screen:visible')).toHaveCount(2);
    await expect(button(page, 'Back')).toHaveCount(0);
    await finish(page);
    await expect(page.locator('.navchart-screen')).toHaveCount(1);
  });

  test('a long screen comes back with the same motion as a short one', async ({ page, open }) => {
    await open('/long');
    await freeze(page, `nav.push('item', { id: 1 })`);
    await finish(page);
    expect(await freeze(page, 'nav.pop()')).toEqual(['pop-in transform', 'pop-out transform']);
    expect(await left(page, 'long')).toBeLessThan(0);
    await finish(page);
    expect(await left(page, 'long')).toBe(0);
  });

  test('a pop during a push turns round where the screen is', async ({ page, open }) => {
    await open();
    await freeze(page, `nav.push('item', { id: 1 })`);
    const midway = await left(page, 'item 1');
    await freeze(page, 'nav.pop()');
    await run(page, 'document.getAnimations().forEach((each) => (each.currentTime = 0))');
    expect(await left(page, 'item 1')).toBeCloseTo(midway, 0);
    await finish(page);
    await expect(page.locator('.navchart-screen')).toHaveCount(1);
  });

  test('a burst of navigations, one a frame, leaves only what the tree holds', async ({ page, open }) => {
    await open();
    await page.evaluate(`(async () => {
      for (let id = 0; id < 6; id++)
        for (const step of [
          () => nav.push('item', { id }), () => nav.present('menu'), () => nav.dismiss(), () => nav.replace('end'),
          () => nav.select('files'), () => nav.select('home'), () => nav.pop(),
        ]) { step(); await new Promise(requestAnimationFrame); }
    })()`);
    await expectRest(page);
    await expect(page.locator('.navchart-screen:visible, dialog')).toHaveCount(1);
    await button(page, 'home clicked 0').click();
  });

  for (const name of ['menu', 'player']) {
    test(`the presentation "${name}" rises, and the page is usable while it falls`, async ({ page, open }) => {
      await open();
      expect(await freeze(page, `nav.present('${name}')`)).toEqual(['backdrop opacity', 'present transform']);
      await finish(page);
      expect(await freeze(page, 'nav.dismiss()')).toEqual(['backdrop opacity', 'dismiss transform']);
      await expect(screenOf(page, name)).toBeVisible();
      await expectHeadings(page, 'Home');
      await button(page, 'home clicked 0').click();
      await finish(page);
      await expect(page.locator('dialog')).toHaveCount(0);
    });
  }

  test('a sheet goes on rising when a screen is pushed inside it', async ({ page, open }) => {
    await open();
    await freeze(page, `nav.present('message')`);
    expect(await freeze(page, `nav.push('preview')`)).toContain('push-in transform');
    expect((await screenOf(page, 'preview').boundingBox())!.y).toBeGreaterThan(100);
  });

  test('a screen on its way out shows its last state although its flow has ended', async ({ page, open }) => {
    await open('/write');
    await page.getByLabel('Text').fill('Hello');
    await freeze(page, `[...document.querySelectorAll('button')].find((each) => each.textContent === 'Send').click()`);
    await expectHeadings(page, 'Home');
    await expect(page.getByLabel('Text')).toHaveValue('Hello');
  });

  test("an app's own transition takes the place of the built-in one, and nothing moves after it", async ({
    page,
    open,
  }) => {
    await open('/item/1');
    expect(await freeze(page, `nav.with({ transition: 'fade' }).pop()`)).toEqual(['fade pop-in', 'fade pop-out']);
    expect(await left(page, 'item 1')).toBe(0);
    await finish(page);
    await expect(screenOf(page, 'item 1')).toHaveCount(0);
    expect(await page.evaluate('document.getAnimations().length')).toBe(0);
  });

  test('a transition that throws is reported, and the navigation shows without it', async ({ page, open }) => {
    await open('/item/1', { expectsErrors: true });
    await run(page, `nav.with({ transition: 'broken' }).pop()`);
    await expect(screenOf(page, 'item 1')).toHaveCount(0);
    await expectHeadings(page, 'Home');
    expect(await page.evaluate('[...new Set(errors)]')).toEqual(['screen: Broken transition']);
  });

  test('a screen slides out as it last looked, although its data was deleted just before the pop', async ({
    page,
    open,
  }) => {
    await open('/write');
    await page.getByLabel('Text').fill('Hello');
    await freeze(page, `nav.actorOf(compose).send({ type: 'clear' }), nav.dismiss()`);
    await expect(page.getByLabel('Text')).toHaveValue('Hello');
  });

  test('nothing moves when the request, the browser, the user or the view says so', async ({ page, open }) => {
    await open('/', { isCold: true });
    expect(await freeze(page, `nav.with({ animate: false }).push('item', { id: 1 })`)).toEqual([]);
    await run(
      page,
      `Object.defineProperty(PopStateEvent.prototype, 'hasUAVisualTransition', { value: true });
       addEventListener('transitionrun', () => (window.hasMoved = true));
       history.back()`,
    );
    await expectHeadings(page, 'Home');
    await expectRest(page);
    expect(await page.evaluate('window.hasMoved')).toBeUndefined();
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await freeze(page, `nav.with({ transition: 'fade' }).push('end')`)).toEqual([]);
    expect(await freeze(page, `nav.present('menu')`)).toEqual([]);
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await open('/', { animate: false });
    expect(await freeze(page, `nav.push('end')`)).toEqual([]);
  });

  test('a navigation that is not animated forces no layout', async ({ page, open }) => {
    await open('/item/1');
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable');
    const layouts = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'LayoutCount')!.value;
    const before = await layouts();
    await page.evaluate(`(async () => {
      const still = nav.with({ animate: false });
      for (let id = 0; id < 20; id++) { await still.push('item', { id }); await still.pop(); }
    })()`);
    expect((await layouts()) - before).toBeLessThan(5);
  });

  for (const [dir, edge, forward] of [
    ['ltr', 5, 1],
    ['rtl', PHONE.width - 5, -1],
  ] as const) {
    test(`a swipe from the edge follows the finger and goes back (${dir})`, async ({ page, open }) => {
      await open('/item/1', { dir });
      const finger = await touch(page, edge, 400);
      await finger.move(200 * forward, 10);
      await expect.poll(() => left(page, 'item 1')).toBeCloseTo(200 * forward, 0);
      await expect(screenOf(page, 'home')).toBeVisible();
      await expectHeadings(page, 'Item 1');
      await finger.lift();
      await expect(screenOf(page, 'item 1')).toHaveCount(0);
      expect(await lastEvent(page)).toEqual({ source: 'gesture', status: 'done' });
      await freeze(page, `nav.push('item', { id: 2 })`);
      expect(Math.sign(await left(page, 'item 2'))).toBe(forward);
    });
  }

  test('a short swipe springs back, as does a cancelled one, but a flick is enough', async ({ page, open }) => {
    await open('/item/1');
    for (const [distance, end] of [
      [80, 'lift'],
      [300, 'cancel'],
    ] as const) {
      const finger = await touch(page, 5, 400);
      await finger.move(distance, 0);
      await expect(screenOf(page, 'home')).toBeVisible();
      await finger[end]();
      await expect(screenOf(page, 'home')).toBeHidden();
      expect(await left(page, 'item 1')).toBe(0);
    }
    const finger = await touch(page, 5, 400);
    await finger.move(80, 0, 0.05);
    await finger.lift();
    await expectHeadings(page, 'Home');
  });

  test('a swipe that a guard refuses springs back', async ({ page, open }) => {
    await open();
    await run(page, `nav.with({ animate: false }).push('locked')`);
    const finger = await touch(page, 5, 400);
    await finger.move(300, 0);
    await finger.lift();
    await expect.poll(() => lastEvent(page)).toMatchObject({ source: 'gesture', status: 'refused' });
    await expectRest(page);
    expect(await left(page, 'locked')).toBe(0);
  });

  test('there is no swipe from the middle, or on a screen without Back', async ({ page, open }) => {
    await open('/item/1');
    for (const x of [100, 5]) {
      const finger = await touch(page, x, 400);
      await finger.move(250, 0);
      await expect(page.locator('[data-drag]')).toHaveCount(0);
      await finger.lift();
      await run(page, `nav.with({ animate: false }).push('end')`);
    }
  });

  test('a navigation during a swipe takes over, and lifting the finger pops nothing', async ({ page, open }) => {
    await open('/item/1');
    const finger = await touch(page, 5, 400);
    await finger.move(300, 0);
    await run(page, `nav.push('item', { id: 2 })`);
    await finger.lift();
    await expectRest(page);
    await expectHeadings(page, 'Item 2');
    expect(await left(page, 'item 2')).toBe(0);
  });

  test('a sheet follows a drag on its bar, springs back when asked to stay, and otherwise closes', async ({
    page,
    open,
  }) => {
    await open('/write');
    const top = async () => (await page.locator('dialog .navchart-frame').first().boundingBox())!.y;
    const rest = await top();
    const drag = async () => {
      const finger = await touch(page, 195, rest + 20);
      await finger.move(0, 400);
      await expect.poll(top).toBeCloseTo(rest + 400, 0);
      await finger.lift();
    };
    await page.getByLabel('Text').fill('Hello');
    await drag();
    await button(page, 'Keep editing').click();
    await expect.poll(top).toBe(rest);
    await page.getByLabel('Text').fill('');
    await drag();
    await expect(page.locator('dialog')).toHaveCount(0);
    expect(await lastEvent(page)).toEqual({ source: 'gesture', status: 'done' });
  });

  test("a drag on a sheet's content scrolls it, and a swipe in a sheet pops inside it", async ({ page, open }) => {
    await open('/write/preview');
    const swipe = await touch(page, 5, 400);
    await swipe.move(300, 0);
    await swipe.lift();
    await expectHeadings(page, 'Write');
    await button(page, 'Preview').click();
    await expectRest(page);
    const finger = await touch(page, 200, 600);
    await finger.move(0, -300);
    await finger.lift();
    await expect.poll(() => screenOf(page, 'preview').evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(200);
  });
});
