import { expect, onTestFinished, test } from 'vitest';
import { typedApp } from '../bench/types/measure.ts';

test('a link costs the compiler the same in a larger app, and declarations grow no faster than it', () => {
  const [small, large] = [typedApp(40), typedApp(120)];
  for (const app of [small, large]) onTestFinished(app.remove);
  expect(large.costOf('link')).toBe(small.costOf('link'));
  const [few, many] = [small.declarations(), large.declarations()];
  expect(many.errors).toEqual([]);
  expect(many.bytes).toBeLessThan(few.bytes * 3.3);
});
