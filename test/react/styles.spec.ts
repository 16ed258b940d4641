import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { compile } from 'tailwindcss';
import { button, test } from './fixture.ts';

const addStyle = (page: Page, where: string, css: string) =>
  page.evaluate(
    ([at, html]) => document.head.insertAdjacentHTML(at as InsertPosition, html!),
    [where, `<style>${css}</style>`],
  );

/** Where the view's own parts are, and how they look. */
const looks = (page: Page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('.navchart, .navchart-bar :is(button, h1), [role=tab]')].map((part) => {
      const { padding, color, backgroundColor, fontSize, fontFamily, borderRadius } = getComputedStyle(part);
      return { padding, color, backgroundColor, fontSize, fontFamily, borderRadius };
    }),
  );

for (const [order, where] of [
  ['before', 'afterbegin'],
  ['after', 'beforeend'],
] as const) {
  test(`Tailwind's utilities win and its reset does not, when it comes ${order} the style sheet`, async ({
    page,
    open,
  }) => {
    const tailwind = await compile(readFileSync(new URL(import.meta.resolve('tailwindcss/index.css')), 'utf8'));
    await open();
    const before = await looks(page);
    await addStyle(page, where, tailwind.build(['fixed', 'h-96', 'bg-black', 'text-white', 'px-8', 'hidden']));
    expect(await looks(page)).toEqual(before);

    const [view, compose] = [page.locator('.navchart'), page.getByText('Compose')];
    await view.evaluate(({ classList }) => classList.add('fixed', 'h-96', 'bg-black'));
    await compose.evaluate(({ classList }) => classList.add('bg-black', 'text-white', 'px-8'));
    for (const [part, property, value] of [
      [view, 'position', 'fixed'],
      [view, 'height', '384px'],
      [view, 'background-color', 'rgb(0, 0, 0)'],
      [compose, 'background-color', 'rgb(0, 0, 0)'],
      [compose, 'color', 'rgb(255, 255, 255)'],
      [compose, 'padding-left', '32px'],
    ] as const)
      await expect(part).toHaveCSS(property, value);
    await compose.evaluate(({ classList }) => classList.add('hidden'));
    await expect(compose).toBeHidden();
  });

  test(`a plain reset changes nothing and a plain class wins, when they come ${order} it`, async ({ page, open }) => {
    await open();
    const before = await looks(page);
    const reset = `* { margin: 0; padding: 0 } div, h1 { font: inherit; background: none } button { all: unset }`;
    await addStyle(page, where, `${reset} .own { color: rgb(1, 2, 3) }`);
    expect(await looks(page)).toEqual(before);
    await button(page, 'Compose').evaluate(({ classList }) => classList.add('own'));
    await expect(button(page, 'Compose')).toHaveCSS('color', 'rgb(1, 2, 3)');
  });
}

test('no layer has a name that Tailwind 3 refuses to build', async ({ page, open }) => {
  await open();
  const layers = await page.evaluate(() =>
    [...document.styleSheets].flatMap(({ cssRules }) =>
      [...cssRules].flatMap((rule) => (rule instanceof CSSLayerBlockRule ? rule.name : [])),
    ),
  );
  expect([...new Set(layers)].sort()).toEqual(['components.navchart', 'reset']);
});
