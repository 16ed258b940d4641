import { expect, test } from '@playwright/test';
import { toMermaid } from 'navchart/inspect';
import { calendarFlow, signUpFlow, tabsFlow, videoExportFlow } from 'navchart/machines';
import { servePages } from '../tooling/serve-pages.ts';
import { flowNamed, ODD_NAMES } from './odd-flows.ts';
import { overlaps } from './overlaps.ts';

let pages;
test.beforeAll(async () => (pages = await servePages(new URL('./mermaid-page', import.meta.url))));
test.afterAll(() => pages.close());
test.beforeEach(({ page }) => page.goto(pages.url));

const draw = (page, flow) => page.evaluate((text) => (window as any).draw(text), toMermaid(flow));

for (const flow of [tabsFlow, calendarFlow, videoExportFlow, signUpFlow]) {
  test(`Mermaid draws ${flow.id} with no overlapping labels`, async ({ page }) => {
    await draw(page, flow);
    expect(await overlaps(page.locator('foreignObject p'))).toEqual([]);
  });
}

test('Mermaid shows odd names as they are written', async ({ page }) => {
  await draw(page, flowNamed(ODD_NAMES));
  const shown = await page.locator('foreignObject').allTextContents();
  const expected = ODD_NAMES.flatMap((name) => [name, `${name} (screen)`, `“${name}”`, `${name} [${name}]`]);
  expect(expected.filter((text) => !shown.includes(text))).toEqual([]);
  await expect(page.locator('foreignObject :is(img, a, strong, em, i, math, code, li)')).toHaveCount(0);
});
