import fc from 'fast-check';
import * as machines from 'navchart/machines';
import { expect, test, vi } from 'vitest';
import { StateMachine } from 'xstate';
import { chartOf } from '../../src/inspect/chart/chart.ts';
import { layOut } from '../../src/inspect/panel/layout.ts';
import { boxTextSize } from '../../src/inspect/panel/text-size.ts';
import { app } from '../core/sample-app.ts';
import { anyChart, flowOf } from './odd-flows.ts';

vi.setConfig({ testTimeout: 120_000 });

const overlap = (a, b) =>
  a.x < b.x + b.width - 1 && b.x < a.x + a.width - 1 && a.y < b.y + b.height - 1 && b.y < a.y + a.height - 1;
const holds = (outer, { x, y, width = 0, height = 0 }) =>
  x > outer.x - 1 &&
  y > outer.y - 1 &&
  x + width < outer.x + outer.width + 1 &&
  y + height < outer.y + outer.height + 1;

async function faultsOf(flow) {
  const { boxes, arrows } = await layOut(chartOf(flow));
  const place = (box) => boxes.find((each) => each.box === box)!;
  const headings = boxes
    .filter(({ box }) => box.kind !== 'start')
    .map(({ box, x, y }) => ({ box, x, y, ...boxTextSize(box) }));
  const texts = [
    ...headings.map((heading) => ({ ...heading, name: heading.box.name })),
    ...arrows.flatMap(({ arrow, label }) => (label ? { ...label, name: arrow.lines[0]!.text } : [])),
  ];
  return [
    ...texts.flatMap((a, index) =>
      texts.slice(0, index).flatMap((b) => (overlap(a, b) ? `${a.name} overlaps ${b.name}` : [])),
    ),
    ...headings.flatMap((heading) => (holds(place(heading.box), heading) ? [] : `${heading.box.name} is too small`)),
    ...boxes.flatMap((outer) =>
      outer.box.children.flatMap((child) => (holds(outer, place(child)) ? [] : `${child.name} sticks out`)),
    ),
    ...arrows.flatMap(({ arrow: { from, to }, points }) =>
      points.length && holds(place(from), points[0]!) && holds(place(to), points.at(-1)!)
        ? []
        : `${from.name} to ${to.name} is astray`,
    ),
  ];
}

const flows = Object.entries({ ...machines, app }).filter(([, value]) => value instanceof StateMachine);

test.each(flows)('in %s no text overlaps, boxes nest, and arrows join their states', async (_, flow) => {
  expect(await faultsOf(flow)).toEqual([]);
});

test('the same holds for any chart', async () => {
  await fc.assert(
    fc.asyncProperty(anyChart, async (config) => {
      expect(await faultsOf(flowOf(config))).toEqual([]);
    }),
    { seed: 6, numRuns: 100 },
  );
});
