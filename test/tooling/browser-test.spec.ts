import { expect, test } from './browser-test.ts';

test.describe.configure({ mode: 'serial' });

const contexts: unknown[] = [];

test.beforeEach(async ({ page, context }) => {
  contexts.push(context);
  await page.goto('/');
  const found = await page.evaluate(async () => ({
    left: [localStorage.left, sessionStorage.left, document.cookie, window['left'], ...(await indexedDB.databases())],
    entries: history.length,
    hasRealClock: Date.now() > 0,
  }));
  expect({ ...found, left: found.left.filter(Boolean) }).toEqual({ left: [], entries: 2, hasRealClock: true });
  expect(context.pages()).toHaveLength(1);
});

test('a test may leave storage, history and other tabs behind', async ({ page, context }) => {
  await page.evaluate(async () => {
    sessionStorage.left = document.cookie = 'left=1';
    addEventListener('pagehide', () => (localStorage.left = 1));
    history.pushState(null, '', '/left');
    await new Promise((resolve) => (indexedDB.open('left').onsuccess = resolve));
  });
  expect(await page.evaluate(() => history.length)).toBe(3);
  await context.newPage();
});

test('the next has the same context, and finds none of that', async ({ page, context }) => {
  expect(context).toBe(contexts[0]);
  await page.clock.setFixedTime(0);
});

test('a context whose clock was set is not used again', async ({ context }) => {
  expect(context).not.toBe(contexts[1]);
  await context.addInitScript('window.left = true');
});

test('nor is one that was given a script', ({ context }) => expect(context).not.toBe(contexts[2]));

test.describe('with other options', () => {
  test.use({ viewport: { width: 321, height: 600 } });
  test('a test gets a context that has them', async ({ page }) => expect(await page.evaluate('innerWidth')).toBe(321));
});
