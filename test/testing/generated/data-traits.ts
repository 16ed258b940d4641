// Traits that turn on data: counters and lists, closures that share their text, several guards on a row, and getters.
import { assign } from 'xstate';
import { isOn, type Pieces } from './pieces.ts';
import type { Chart, Node, Skeleton } from './skeleton.ts';

/** Below the bound that the model gives, so that a real walk never leaves what was explored. */
export const MOST = 3;

const planted = () => {
  throw new Error('planted');
};
const isScreen = (row) => !row.tabs && !row.flow;

export function dataTraits(app: Skeleton, pieces: Pieces): Record<string, (node: Node, chart: Chart) => unknown> {
  const { dice } = app;
  const sizeOf =
    (key: string) =>
    ({ context }) =>
      context[key]?.length ?? context[key] ?? 0;
  const grow = (chart: Chart) => {
    const key = dice.pick(['count', 'list']);
    const size = sizeOf(key);
    const next = (args) =>
      key === 'count' ? Math.min(size(args) + 1, MOST) : [...(args.context.list ?? []), 'item'].slice(0, MOST);
    const actions = dice.chance(0.5)
      ? assign({ [key]: next })
      : assign((args: any) => ({ ...args.context, [key]: next(args) }));
    app.on(pieces.state(chart), { actions });
    const limit = dice.between(1, MOST);
    return (args) => size(args) >= limit;
  };
  return {
    countedTransition: (node, chart) => app.on(node, { ...pieces.transition(node), guard: grow(chart) }),
    countedTitle: (_, chart) => {
      const isReached = grow(chart);
      pieces.row(chart, isScreen).title = (args) => (isReached(args) ? planted() : '');
    },
    countedLeave: (_, chart) => {
      const isReached = grow(chart);
      pieces.row(chart).leave = (args) => !isReached(args);
    },
    closedOverRedirects: () => {
      const pages = app.pathScreens.filter(({ chart }) => chart === app.pathScreens[0]!.chart);
      const leadingTo = (screen: string) => ({ guard: (args) => !isOn(args), redirect: () => ({ screen }) });
      const owner = app.nodes.find(({ row }) => row?.path);
      for (const { row } of pages) row.enter = leadingTo(dice.chance(0.7) ? owner!.name : 'renamed');
    },
    severalGuards: () => {
      for (const { row, chart } of app.pathScreens.slice(0, 2)) {
        const isReached = grow(chart);
        row.enter = [(args) => !isReached(args), pieces.enter(chart)];
      }
    },
    getter: () => {
      const chart = app.charts.findLast(({ host }) => host);
      if (!chart) return;
      chart.host!.config.invoke[0].input = ({ self }) => ({ parent: self, isParentOn: () => isOn(self.getSnapshot()) });
      chart.hasGetter = true;
      pieces.row(chart, isScreen).title = ({ context }) => (context.isParentOn() ? planted() : '');
    },
  };
}
