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
  ['core', [/\/send-from\./, /\/save-place\./, /^src\/react\//]],
  ['own-view', [/^src\/react\/gestures\//, /^src\/react\/dialogs\//, /\/tabs-view\./]],
  ['quick-start', [/\/saved-state\./, /\/use-flow\./, /\/use-leave-guard\./, /\/hosts\/lease\./]],
])('the app in bundles/%s.ts ships none of the features that it does not import', async (app, features) => {
  const { modules } = await measureBundle(app);
  for (const feature of features) {
    expect(bundle.modules).toContainEqual(expect.stringMatching(feature));
    expect(modules.filter((name) => feature.test(name))).toEqual([]);
  }
});
