import { fileURLToPath } from 'node:url';
import { tabsFlow } from 'navchart/machines';
import { generatePaths, runPath } from 'navchart/testing';
import { expect, test } from '../tooling/browser-test.ts';
import { servePages } from '../tooling/serve-pages.ts';
import { shareContext } from '../tooling/shared-context.ts';
import { can, hostDriver } from './host-driver.ts';
import { hostModel } from './host-model.ts';

const hostApp = new URL('../../src/demo/', import.meta.url);
const heldServices = fileURLToPath(new URL('./held-services.ts', import.meta.url));

test.use({
  viewport: { width: 390, height: 844 },
  actionTimeout: 10_000,
  contextOptions: { reducedMotion: 'reduce' },
});

// One test holds all the paths, so that listing the other specs does not wait for the search.
test('the generated paths cover the whole host app, which shows what the model expects after every move', async ({
  browser,
}) => {
  test.setTimeout(600_000);
  const { paths, coverage, summary } = generatePaths(tabsFlow, { ...hostModel, can });
  console.log(summary);
  expect([...coverage.screens.missed, ...coverage.transitions.missed]).toEqual([]);

  const app = await servePages(hostApp, {
    config: { resolve: { alias: [{ find: /^\.\/flow\.ts$/, replacement: heldServices }] } },
  });
  const shared = await shareContext(browser, {});
  try {
    for (const path of paths) {
      await test.step(path.name, async () => {
        const page = shared.context.pages()[0]!;
        const errors: unknown[] = [];
        page.on('pageerror', (error) => errors.push(error));
        page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
        await runPath(path, hostDriver(page, app.url));
        expect(errors).toEqual([]);
        await shared.reset();
      });
    }
  } finally {
    await shared.context.close();
    await app.close();
  }
});
