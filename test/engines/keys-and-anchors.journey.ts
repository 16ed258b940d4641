import { expect, KEYS, page, test } from './fixtures.ts';

const PAGE_DOWN = '\uE00F';

test('a cold link to a sheet focuses its heading, and Tab never stops on the dialog', async ({ tab }) => {
  await tab.open(`${page}/menu`);
  await tab.expect(() => document.activeElement!.tagName, 'H1');
  await tab.run(() => {
    const stops = ((window as any).stops = [] as string[]);
    addEventListener('focusin', ({ target }) => stops.push((target as Element).tagName));
    // The dialog comes next after the overlay.
    document.querySelector('.navchart-overlay')!.appendChild(document.createElement('textarea')).focus();
  });
  await tab.type(KEYS.tab + KEYS.tab);
  expect(await tab.run(() => (window as any).stops)).toEqual(['TEXTAREA', 'BUTTON', 'INPUT']);
});

for (const [name, key] of [
  ['PageDown', PAGE_DOWN],
  ['Space', ' '],
] as const) {
  test(`${name} scrolls after a cold load`, async ({ tab }) => {
    await tab.open(page);
    await tab.expectAt('Home', '/');
    await tab.type(key);
    const scrolled = () => tab.run(() => document.querySelector('.navchart-screen')!.scrollTop);
    await expect.poll(scrolled).toBeGreaterThan(100);
  });
}

test('Back from an in-page anchor returns to the old position', async ({ tab }) => {
  const top = () => Math.round(document.querySelector('.navchart-screen')!.scrollTop);
  await tab.open(page);
  await tab.expectAt('Home', '/');
  await tab.run(() => {
    const rows = document.querySelectorAll('.navchart-screen p');
    rows[10]!.innerHTML = '<a href="#far">Anchor</a>';
    rows[35]!.id = 'far';
    document.querySelector('.navchart-screen')!.scrollTop = 150;
  });
  await tab.press('Anchor');
  await tab.expectAt('Home', '/#far');
  await tab.expect(() => document.getElementById('far')!.getBoundingClientRect().top < 100, true);
  await tab.go(-1);
  await tab.expect(top, 150);
});

test('the built-in buttons keep their look under a plain reset', async ({ tab }) => {
  await tab.open(`${page}/item/1`);
  await tab.expectAt('Item 1', '/item/1');
  await tab.run(() => document.head.insertAdjacentHTML('beforeend', '<style>* { padding: 0 }</style>'));
  await tab.expect(({ control }) => getComputedStyle(control('Back')!).paddingLeft, '10px');
});
