import { beforeAll, expect, test } from 'vitest';
import { BUDGET, measureBundle } from './bundle-size.ts';

let bundle;
beforeAll(async () => {
  bundle = await measureBundle();
}, 60_000);

test("the README's quick start, with XState, is within its budget", async () => {
  const { bytes } = await measureBundle('quick-start');
  expect(bytes, 'bytes, minified and gzipped; `npm run size` lists them by module').toBeLessThanOrEqual(BUDGET);
});

test('a production bundle has none of the text that is for development', () => {
  expect(bundle.chunk.code).toContain('There is no screen named');
  expect(bundle.chunk.code).not.toMatch(/cannot be pushed|is not an option/);
});

test('the measured bundle holds the three entry points and XState', () => {
  for (const folder of ['src/core/', 'src/react/', 'src/browser/', 'node_modules/xstate/']) {
    expect(bundle.modules).toContainEqual(expect.stringContaining(folder));
  }
});

test('an app ships nothing of the inspector, the testing tools or the example flows unless it imports them', () => {
  const optional = /^(src\/(inspect|testing|demo)|machines)\/|node_modules\/(@statelyai|elkjs|xstate\/.*graph)/;
  expect(bundle.modules.filter((name) => optional.test(name))).toEqual([]);
});

test.each([
  ['core', ['src/core/run/send-from.ts', 'src/core/run/save-place.ts', 'src/core/flow/navigate.ts']],
  ['own-view', ['src/react/stack-view.tsx', 'src/react/tabs-view.tsx', 'src/react/dialog.tsx', 'src/react/drag.ts']],
  ['quick-start', ['src/browser/saved-state.ts', 'src/browser/memory-history.ts', 'src/react/use-flow.ts']],
  ['quick-start', ['src/core/load/loads.ts', 'src/core/load/load-page.ts', 'src/react/use-load.ts']],
  ['quick-start', ['src/core/links/routes/match-routes.ts', 'src/core/links/routes/place-routes.ts']],
  ['quick-start', ['src/react/use-leave-guard.ts', 'src/react/next-router.ts']],
])('the app in bundles/%s.ts ships none of the features that it does not import', async (app, unused) => {
  const { modules } = await measureBundle(app);
  expect(bundle.modules).toEqual(expect.arrayContaining(unused));
  expect(modules.filter((name) => unused.includes(name))).toEqual([]);
});
