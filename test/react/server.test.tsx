import { defineFlow, loadPage } from 'navchart';
import { lazyScreen, NavigationView } from 'navchart/react';
import { renderPage } from 'navchart/server';
import { expect, test, vi } from 'vitest';
import { createMachine } from 'xstate';

const machine = createMachine({ id: 'frame', initial: 'home', states: { home: {}, missing: {} } });
const site = defineFlow(machine, { frame: { layout: true }, home: { route: '/' }, missing: { url: '*' } });

async function answer(url: string, home) {
  const onError = vi.fn();
  const page = await loadPage(site, { url, onError });
  if (page.status === 302) throw new Error('Redirected.');
  const frame = lazyScreen(async () => ({ default: ({ children }: any) => <main>{children}</main> }));
  const screens = { frame, home, missing: () => 'No such page' };
  return { ...(await renderPage(page, <NavigationView coordinator={page.coordinator} screens={screens} />)), onError };
}

test('the first response has the content of lazy screens in place, however long it is', async () => {
  const text = 'Welcome. '.repeat(5000);
  const { status, html } = await answer(
    '/',
    lazyScreen(async () => ({ default: () => <p>{text}</p> })),
  );
  expect(status).toBe(200);
  expect(html).toMatch(/<main>.*<p>Welcome.*<\/main>/);
  expect(html).not.toMatch(/navchart-loading|<script/);
});

test.each([
  ['throws', () => JSON.parse('{')],
  ['fails to load', lazyScreen(async () => JSON.parse('{'))],
])('a screen that %s gives 500 in its layout, and onError hears', async (_, home) => {
  const { status, html, onError } = await answer('/', home);
  expect([status, onError.mock.calls]).toEqual([500, [[expect.any(SyntaxError), { kind: 'screen' }]]]);
  expect(html).toContain('<main>');
});

test("the page's own status is kept", async () => {
  expect(await answer('/nowhere', () => null)).toMatchObject({ status: 404, html: expect.stringContaining('No such') });
});
