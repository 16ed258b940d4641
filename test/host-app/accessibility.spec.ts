import { violationsOn } from '../tooling/axe.ts';
import { DESKTOP, expect, PHONE, test } from './driver.ts';
import { TOURS, waitForRest } from './tour.ts';

for (const [device, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
  for (const [area, tour] of Object.entries(TOURS)) {
    test(`axe finds nothing on the ${area} screens of a ${device}, light or dark`, async ({ app, page }) => {
      await page.setViewportSize(viewport);
      await tour(app, async (name) => {
        for (const colorScheme of ['light', 'dark'] as const) {
          await page.emulateMedia({ colorScheme });
          await waitForRest(app);
          expect.soft(await violationsOn(page), `${name}, ${colorScheme}`).toEqual([]);
        }
      });
    });
  }
}
