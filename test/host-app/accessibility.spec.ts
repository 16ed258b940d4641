import axe from 'axe-core';
import { DESKTOP, expect, PHONE, test } from './driver.ts';
import { TOURS, waitForRest } from './tour.ts';

for (const [device, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
  for (const [area, tour] of Object.entries(TOURS)) {
    test(`axe finds nothing on the ${area} screens of a ${device}, light or dark`, async ({ app, page }) => {
      await page.setViewportSize(viewport);
      await page.addInitScript(axe.source);
      await tour(app, async (name) => {
        for (const colorScheme of ['light', 'dark'] as const) {
          await page.emulateMedia({ colorScheme });
          await waitForRest(app);
          const found = await page.evaluate(async () => {
            const { violations } = await (window as any).axe.run({ resultTypes: ['violations'] });
            return violations.flatMap(({ id, nodes }: any) =>
              nodes.map(({ html, failureSummary }: any) => `${id}: ${html} ${failureSummary}`),
            );
          });
          expect.soft(found, `${name}, ${colorScheme}`).toEqual([]);
        }
      });
    });
  }
}
