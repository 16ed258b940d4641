import { expect, test, vi } from 'vitest';
import { bundledProperties } from './bundled.ts';

const { checkProperties } = await bundledProperties();

vi.setConfig({ testTimeout: 180_000 });

const SEEDS = Array.from({ length: 40 }, (_, i) => i + 1);
/** Apps with a presentation over their tabs. */
const COVERED_TABS = [2_000_002, 2_000_007, 2_000_016, 2_000_017, 3_000_004, 3_000_022];
/** Apps with links to guarded screens, and links that overtake a diverted request. */
const GUARDED_LINKS = [3_000_034, 4_000_001, 4_000_002];
/** Apps with counters, lists, closures and getters. */
const DATA = Array.from({ length: 12 }, (_, i) => 5_000_001 + i);
/**
 * A transition while a load holds a request, like screens on a path that a history state remembers, a diverted link
 * that would pass `depth`, and a guard that comes to pass while its question is open.
 */
const PAST_FAILURES = [440, 3364, 8111, 1_000_679];
const checks = new Map<number, ReturnType<typeof checkProperties>>();

function check(seed: number) {
  // The real coordinator warns of each invalid request, and those are planted.
  vi.spyOn(console, 'warn').mockReturnValue();
  if (!checks.has(seed)) checks.set(seed, checkProperties(seed));
  return checks.get(seed)!;
}

test.each([...SEEDS, ...COVERED_TABS, ...GUARDED_LINKS, ...DATA, ...PAST_FAILURES])(
  'app %i: the reductions keep the verdict, real walks were explored, and faults replay',
  async (seed) => {
    await expect(check(seed)).resolves.toBeDefined();
  },
);

// The properties would also hold of apps that were all too large, all broken or never reduced.
test('among those apps some pass, some fail and some are reduced', async () => {
  const complete = (await Promise.all(SEEDS.map(check))).filter(({ isCut }) => !isCut);
  const failing = complete.filter(({ faults }) => faults.length).length;
  const reduced = complete.filter(({ states }) => states.reduced < states.whole).length;
  expect(Math.min(failing, complete.length - failing, reduced)).toBeGreaterThan(SEEDS.length / 5);
});
