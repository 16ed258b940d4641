import { expect, test, vi } from 'vitest';
import { checkProperties } from './properties.ts';

vi.setConfig({ testTimeout: 180_000 });

const APPS = 30;

test('on random apps the reductions keep the verdict, real walks stay in explored states, and faults replay', async () => {
  // The real coordinator warns of each invalid request, and those are planted.
  vi.spyOn(console, 'warn').mockReturnValue();
  const results = [];
  for (let seed = 1; seed <= APPS; seed++) results.push(await checkProperties(seed));
  const complete = results.filter(({ isCut }) => !isCut);
  // The properties would hold of apps that were all too large, all broken or never reduced.
  expect(complete.filter(({ faults }) => faults.length).length).toBeGreaterThan(APPS / 5);
  expect(complete.filter(({ faults }) => !faults.length).length).toBeGreaterThan(APPS / 5);
  expect(complete.filter(({ states }) => states.reduced < states.whole).length).toBeGreaterThan(APPS / 5);
});
