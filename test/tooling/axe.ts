import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import type axeCore from 'axe-core';

declare const axe: typeof axeCore;

const SCRIPT = new URL(import.meta.resolve('axe-core/axe.min.js'));

/** What any of axe's rules finds wrong with the page as it is now, one line for each element. */
export async function violationsOn(page: Page) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(readFileSync(SCRIPT, 'utf8'));
  return page.evaluate(async () => {
    // Otherwise axe also works out a selector for every element that passes.
    const { violations } = await axe.run({ resultTypes: ['violations'] });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
  });
}
