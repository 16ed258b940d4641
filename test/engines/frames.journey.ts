import { expect, page, test } from './fixtures.ts';
import type { Tab } from './tab.ts';

/** Home, Item 1, and then Pay, whose frame adds three entries. */
async function pay(tab: Tab) {
  await tab.open(page);
  await tab.press('Next item', 'Pay');
  for (let step = 0; step <= 3; step++) {
    // A frame that is left before it has loaded has its entry replaced.
    await tab.expect(() => frames[0]?.document.title, `Step ${step}`);
    if (step < 3) await tab.press('Payment');
  }
}

const hasNavigationApi = (tab: Tab) => tab.run(() => 'navigation' in window);

test("the app's Back passes over a frame's entries, where the browser can, and else the URL catches up", async ({
  tab,
}) => {
  await pay(tab);
  await tab.run(() => addEventListener('popstate', () => Object.assign(window, { hasTravelled: true })));
  await tab.press('Back');
  await tab.expectAt('Item 1', '/item/1');
  expect(await tab.run(() => 'hasTravelled' in window)).toBe(await hasNavigationApi(tab));
  if (!(await hasNavigationApi(tab))) return;
  await tab.go(-1);
  await tab.expectAt('Home', '/');
});

test('no press of Back is dead after the screen with the frame has been replaced', async ({ tab }) => {
  await pay(tab);
  await tab.press('Finish');
  await tab.expectAt('Paid', '/item/1/paid');
  // Without the Navigation API, the frame's three entries remain.
  await tab.go((await hasNavigationApi(tab)) ? -1 : -4);
  await tab.expectAt('Item 1', '/item/1');
});
