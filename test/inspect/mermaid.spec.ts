import { expect, test } from '../tooling/browser-test.ts';
import { toMermaid } from 'navchart/inspect';
import { calendarFlow, signUpFlow, tabsFlow, videoExportFlow } from 'navchart/machines';
import { servePages } from '../tooling/serve-pages.ts';
import { flowNamed, ODD_NAMES } from './odd-flows.ts';

let pages;
test.beforeAll(async () => (pages = await servePages(new URL('./mermaid-page', import.meta.url))));
test.afterAll(() => pages.close());
test.beforeEach(({ page }) => page.goto(pages.url));

const keysOf = ({ states }) => Object.values<any>(states).flatMap((state) => [state.key, ...keysOf(state)]);
const draw = (page, flow) => page.evaluate((text) => (window as any).draw(text), toMermaid(flow));

for (const flow of [tabsFlow, calendarFlow, videoExportFlow, signUpFlow]) {
  test(`Mermaid lays out ${flow.id}, with every state and arrow`, async ({ page }) => {
    await draw(page, flow);
    await expect(page.locator('path.transition')).toHaveCount(toMermaid(flow).split(' --> ').length - 1);
    const shown = await page.locator('foreignObject').allTextContents();
    expect(keysOf(flow.root).filter((key) => !shown.some((text) => text.startsWith(key)))).toEqual([]);
  });
}

test('Mermaid shows odd names as they are written', async ({ page }) => {
  await draw(page, flowNamed(ODD_NAMES));
  const shown = await page.locator('foreignObject').allTextContents();
  const expected = ODD_NAMES.flatMap((name) => [name, `${name} (screen)`, `“${name}”`, `${name} [${name}]`]);
  expect(expected.filter((text) => !shown.includes(text))).toEqual([]);
  await expect(page.locator('foreignObject :is(img, a, strong, em, i, math, code, li)')).toHaveCount(0);
});
