import { createCoordinator, defineFlow } from 'navchart';
import { expect, test } from 'vitest';
import { setup } from 'xstate';

const machine = setup({}).createMachine({ id: 'home', initial: 'idle', states: { idle: {}, menu: {} } });
const define = (menu: object) => defineFlow(machine, { home: {}, menu });

test.each([
  [{ present: 'sheet', height: 50 }, /"menu": it has `height: 50`. Give a number above 0 and up to 1/],
  [{ present: 'sheet', height: [] }, /`height: \[\]`/],
  [{ present: 'sheet', height: [1, '90px', 0.5] }, /lowest first/],
  [{ present: 'sheet', height: [0.2, 1], modalAbove: 0.5 }, /`modalAbove: 0.5`, which is not in its `height`/],
  [{ present: 'sheet', initialHeight: 0.5 }, /`initialHeight: 0.5`, which is not in its `height`/],
  [{ present: 'cover', height: 0.5 }, /for a row with `present: "sheet"`/],
  [{ present: 'sheet', side: 'left' }, /Give "start" or "end"/],
  [{ side: 'start' }, /for a drawer/],
  [{ tabBar: 'top' }, /Put it on the row of the tabs/],
])('a row with %j is refused', (row, problem) => {
  expect(() => createCoordinator(define(row))).toThrow(problem);
});

test("the tree carries a row's appearance", () => {
  const nav = createCoordinator(define({ present: 'sheet', height: ['content', 1], modalAbove: 'content' }));
  nav.present('menu');
  expect(nav.getTree().presentations[0]!.appearance).toEqual({ height: ['content', 1], modalAbove: 'content' });
});
