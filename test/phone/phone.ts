import { test as base } from '../react/fixture.ts';
import { expect, type Locator, type Page } from '../tooling/browser-test.ts';

export { button, expectHeadings, expectRest, lastEvent, run, tab } from '../react/fixture.ts';
export { expect };

export const UPRIGHT = { width: 390, height: 844 };
export const LANDSCAPE = { width: 844, height: 390 };
export const TABLET = { width: 1024, height: 768 };

/** The phone's app, on a touch screen. */
export const test = base.extend({ folder: '../phone/pages', viewport: UPRIGHT, hasTouch: true, isMobile: true });

export const frame = (page: Page) => page.locator('dialog:not([role]) .navchart-frame');
export const front = (page: Page) => page.locator('.navchart-screen:visible:not([inert], [inert] *)').last();
export const region = (page: Page, name: string) => page.getByRole('region', { name });
export const scrollOf = (scroller: Locator) => scroller.evaluate(({ scrollTop }) => scrollTop);
export const scrollTo = (scroller: Locator, top: number) =>
  scroller.evaluate((each, to) => void (each.scrollTop = to), top);

/** An element's edges, in whole pixels. */
export async function boxOf(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  const edges = { left: x, top: y, right: x + width, bottom: y + height, width, height };
  return Object.fromEntries(Object.entries(edges).map(([name, size]) => [name, Math.round(size) || 0])) as typeof edges;
}

export const expectBox = (locator: Locator, edges: object) => expect.poll(() => boxOf(locator)).toMatchObject(edges);

export async function setNotch(page: Page, insets: object) {
  await (await page.context().newCDPSession(page)).send('Emulation.setSafeAreaInsetsOverride', { insets });
}

/** A real touch, which the browser takes for scrolling unless the page stops it. */
export async function touch(page: Page, x: number, y: number) {
  const session = await page.context().newCDPSession(page);
  // The events carry their own times, so that the speed of a finger does not depend on that of the machine.
  let timestamp = Date.now() / 1000;
  const send = (type, seconds, touchPoints = [{ x, y }]) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: (timestamp += seconds) });
  await send('touchStart', 0);
  return {
    async move(dx: number, dy: number, seconds = 2) {
      for (let step = 0; step < 5; step++) {
        [x, y] = [x + dx / 5, y + dy / 5];
        await send('touchMove', seconds / 5);
      }
    },
    lift: () => send('touchEnd', 0.005, []),
    cancel: () => send('touchCancel', 0.005, []),
  };
}

export async function drag(page: Page, [x, y]: number[], [dx, dy]: number[], seconds?: number) {
  const finger = await touch(page, x!, y!);
  await finger.move(dx!, dy!, seconds);
  await finger.lift();
}

/** Holds every transition from now on at its start, so that a test can step through it. */
export const pauseMotion = (page: Page) =>
  page.evaluate(() =>
    new MutationObserver(() =>
      document.getAnimations().forEach((each) => each.playState === 'running' && each.pause()),
    ).observe(document.body, { subtree: true, attributeFilter: ['data-motion', 'data-transition'] }),
  );

export const seekMotion = (page: Page, share: number) =>
  page.evaluate((at) => {
    for (const each of document.getAnimations()) {
      if (at === 1) each.finish();
      else each.currentTime = at * Number(each.effect!.getComputedTiming().duration);
    }
  }, share);
