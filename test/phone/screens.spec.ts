import { violationsOn } from '../tooling/axe.ts';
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
} from './phone.ts';

const bar = (page) => front(page).locator('.navchart-bar');
const sticky = (page) => page.getByRole('heading', { name: 'Sticky' });

test('a screen that fills its height keeps its footer in sight, above the tab bar or the home indicator', async ({
  page,
  open,
}) => {
  await setNotch(page, { top: 47, bottom: 34 });
  await open('/feed');
  await expectBox(page.getByLabel('Message'), { bottom: 844 - 34 - 57 - 8 });
  await expectBox(region(page, 'Scroller'), { top: 100 });
  await run(page, `nav.open('/chat')`);
  await expectBox(front(page).getByLabel('Message'), { bottom: 844 - 34 - 8 });
});

test("a sticky heading and a fixed button follow the bars' real heights", async ({ page, open }) => {
  await setNotch(page, { top: 47, bottom: 34 });
  await open('/list');
  await scrollTo(front(page), 500);
  await expectBox(sticky(page), { top: 100 });
  await expectBox(button(page, 'Floating'), { bottom: 844 - 91 - 16 });
  await run(page, `document.documentElement.style.fontSize = '200%'`);
  const { bottom } = await boxOf(bar(page));
  expect(bottom).toBeGreaterThan(100);
  await expectBox(sticky(page), { top: bottom });
  await expectBox(button(page, 'Floating'), { bottom: (await boxOf(page.getByRole('tablist'))).top - 16 });
  await page.setViewportSize(LANDSCAPE);
  await expectBox(button(page, 'Floating'), { bottom: 390 - 16 });
});

test('the same variables, set on the view, size the bars', async ({ page, open }) => {
  await open('/list', { style: { '--navchart-bar-height': '70px', '--navchart-tab-bar-height': '80px' } });
  await scrollTo(front(page), 500);
  await expectBox(sticky(page), { top: 70 });
  await expectBox(page.getByRole('tablist'), { height: 80 });
});

test('a screen slides over the tab bar that it hides, and the screen below keeps its place', async ({ page, open }) => {
  await open('/list');
  await scrollTo(front(page), 9999);
  const end = await scrollOf(front(page));
  await pauseMotion(page);
  await run(page, `nav.push('chat')`);
  await expectBox(front(page), { bottom: 844 });
  await expect(page.getByRole('tablist')).toBeVisible();
  await seekMotion(page, 1);
  await expect(page.getByRole('tablist')).toHaveCount(0);
  await page.getByLabel('Message').tap();
  await run(page, `nav.with({ animate: false }).pop()`);
  await expect(page.getByRole('tablist')).toBeVisible();
  expect(await scrollOf(front(page))).toBe(end);
});

test('it hides the rail too', async ({ page, open }) => {
  await page.setViewportSize(LANDSCAPE);
  await open('/chat');
  await expectBox(front(page), { left: 0, right: 844, bottom: 390 });
});

test('a screen with no bar clears the notch, and focus comes to it by its title', async ({ page, open }) => {
  await setNotch(page, { top: 47 });
  await open();
  await run(page, `nav.push('bare')`);
  await expect(page.getByRole('group', { name: 'Bare' })).toBeFocused();
  await expect(bar(page)).toHaveCount(0);
  await expectBox(front(page).getByText('Row 0'), { top: 47 + 16 });
  await expect(page).toHaveTitle('Bare');
});

test('a button can lead the bar, whose title stays in the middle', async ({ page, open }) => {
  await open();
  await expectBox(button(page, 'Menu'), { left: 6 });
  const { left, right } = await boxOf(page.getByRole('heading'));
  expect(Math.abs(left + right - 390)).toBeLessThan(2);
});

test('a large title scrolls away and leaves a small one in the bar', async ({ page, open }) => {
  await open('/large');
  await expect(page.getByRole('heading')).toHaveCSS('font-size', '32px');
  await expect(bar(page)).toHaveText('Back');
  expect(await violationsOn(page)).toEqual([]);
  await scrollTo(front(page), 200);
  await expect(bar(page).getByText('Large')).toBeVisible();
  await expectHeadings(page, 'Large');
  await scrollTo(front(page), 0);
  await expect(bar(page)).toHaveText('Back');
});

test("a row's transition plays when it comes, and in reverse for either Back", async ({ page, open }) => {
  const moving = `document.getAnimations().map((each) => each.id || each.effect.target.dataset.motion + ' ' + each.transitionProperty)`;
  await open();
  await pauseMotion(page);
  for (const [request, expected] of [
    [`nav.push('faded')`, 'push-in opacity'],
    [`nav.back()`, 'pop-out opacity'],
    [`nav.push('faded')`, 'push-in opacity'],
    [`history.back()`, 'pop-out opacity'],
    [`nav.with({ transition: 'rise' }).push('faded')`, 'push-in transform'],
    [`nav.present('dimmed')`, 'own present'],
    [`nav.dismiss()`, 'own dismiss'],
  ] as const) {
    await run(page, request);
    const ofParts = async () => (await page.evaluate<string[]>(moving)).filter((each) => !each.startsWith('undefined'));
    await expect.poll(ofParts).toEqual([expected]);
    await seekMotion(page, 1);
    await expectRest(page);
  }
});

test("React's ViewTransition moves a picture to the next screen and back, and focus follows", async ({
  page,
  open,
}) => {
  await open();
  await run(
    page,
    `window.moves = [];
     const start = document.startViewTransition.bind(document);
     document.startViewTransition = (options) => {
       const transition = start(options);
       transition.ready.then(() => {
         const { effect } = document.getAnimations().find((each) => each.effect.pseudoElement === '::view-transition-group(picture)');
         moves.push([effect.getKeyframes()[0].width]);
       });
       transition.finished.then(() => moves.at(-1).push('ended'));
       return transition;
     }`,
  );
  const expected: string[][] = [];
  for (const [request, from, title] of [
    [`nav.push('photo')`, '60px', 'Photo'],
    [`nav.back()`, '300px', 'Home'],
    [`nav.push('photo')`, '60px', 'Photo'],
    [`history.back()`, '300px', 'Home'],
  ] as const) {
    await run(page, request);
    expected.push([from, 'ended']);
    await expect.poll(() => page.evaluate('moves')).toEqual(expected);
    await expect(page.getByRole('heading', { name: title })).toBeFocused();
  }
  await run(page, `nav.push('photo'), nav.with({ animate: false }).push('list')`);
  await expect(page.getByRole('heading', { name: 'List' })).toBeVisible();
});

test("a tab's badge is in its name, follows the context, and goes at zero", async ({ page, open }) => {
  await open();
  await expect(tab(page, 'Inbox')).toHaveAccessibleName('Inbox 3');
  await expect(tab(page, 'Feed')).toHaveAccessibleName('Feed New');
  expect(await violationsOn(page)).toEqual([]);
  await run(page, `for (const _ of 'abc') nav.actor.send({ type: 'read' })`);
  await expect(tab(page, 'Inbox')).toHaveAccessibleName('Inbox');
});

test('tabs at the top lie under the navigation bar, and keep focus as they are switched', async ({ page, open }) => {
  await open('/expense');
  const strip = page.getByRole('dialog').getByRole('tablist');
  await scrollTo(front(page), 500);
  await expectBox(strip, { top: 53, bottom: 98, width: 390 });
  await expectBox(sticky(page), { top: 98 });
  await tab(page, 'Manual').press('ArrowRight');
  await expectHeadings(page, 'Scan a receipt');
  await expect(tab(page, 'Scan')).toBeFocused();
  await expectBox(front(page).getByText('Row 0'), { top: 98 + 16 });
  await page.setViewportSize(LANDSCAPE);
  await expectBox(strip, { top: 53, height: 45, width: 844 });
});

test('of a split inside a split, the innermost shows its columns, and they keep the tab bar', async ({
  page,
  open,
}) => {
  await page.setViewportSize(TABLET);
  await open('/alerts');
  const columnOf = (title) => page.locator('.navchart-screen', { has: page.getByRole('heading', { name: title }) });
  await run(page, `nav.push('workspace')`);
  await expectHeadings(page, 'Workspace');
  await expect(page.getByText('Nothing selected')).toBeVisible();
  await run(page, `nav.push('members')`);
  await expectHeadings(page, 'Workspace', 'Members');
  await expectRest(page);
  const { right } = await boxOf(page.getByRole('tablist'));
  await expectBox(columnOf('Workspace'), { left: right, width: 320 });
  await expectBox(columnOf('Members'), { left: right + 320, right: 1024 });
  await run(page, `nav.popToRoot()`);
  await expectHeadings(page, 'Alerts');
  await expectBox(columnOf('Alerts'), { left: right, width: 320 });
});

test('a pushed flow of tabs at the top can hide the bar below, and is swiped back as one', async ({ page, open }) => {
  await setNotch(page, { bottom: 34 });
  await open('/profile/claim');
  await expect(page.getByRole('tab')).toHaveText(['Trip', 'Meal']);
  await expectBox(page.getByLabel('Message'), { bottom: 844 - 34 - 8 });
  await drag(page, [5, 400], [250, 0]);
  await expectHeadings(page, 'Profile');
  await expect(page.getByRole('tab')).toHaveCount(7);
});
