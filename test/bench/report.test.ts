import { expect, test } from 'vitest';
import { ratio, report, withSpread } from './report.ts';

const cells = (table) =>
  table.split('\n').map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

test('a figure is the median of the rounds, with the range of their middle half', () => {
  expect(withSpread([900, 4, 1, 3, 2])).toBe('3.00 (2.00–4.00)');
  expect(withSpread([123.4])).toBe('123 (123–123)');
});

test('a ratio compares each round with the same round of the other', () => {
  expect(ratio([2, 20, 6], [1, 10, 12])).toBe('2.00');
});

test('a subject that took no part in a measure has empty cells', () => {
  const times = { push: { navchart: [1], floor: [0.5], peer: [4] }, load: { navchart: [3], peer: [2] } };
  const [absolute, relative] = report(['floor', 'navchart', 'peer'], times).map(cells);
  expect(absolute.at(-1)).toEqual(['load', '', '3.00 (3.00–3.00)', '2.00 (2.00–2.00)']);
  expect(relative.slice(2)).toEqual([
    ['push', '2.00', '0.25'],
    ['load', '', '1.50'],
  ]);
});

test('a run without navchart has no ratios', () => {
  expect(report(['floor', 'peer'], { push: { floor: [1], peer: [2] } })).toHaveLength(1);
});
