import { defineFlow, routing } from 'navchart';
import * as v from 'valibot';
import { fromPromise, setup } from 'xstate';
import { MOST } from './data-traits.ts';
import { diceOf } from './dice.ts';
import { Skeleton, type Chart } from './skeleton.ts';
import { Traits } from './traits.ts';

/** A real service or check that is running, and waits to be told how to end. */
export interface Job {
  name: string;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/**
 * Each million seeds have a theme: anything, the ways of leaving a screen, what happens over a set of tabs in a
 * presentation with a URL or in one without, links to guarded screens, and data.
 */
const THEMES = ['any', 'leaving', 'covers', 'menus', 'diverts', 'data'] as const;
export type Theme = (typeof THEMES)[number];

/** A small app, its model, and what a walk needs to know of it. One seed always gives the same app. */
export function randomApp(seed: number) {
  const dice = diceOf(seed);
  const theme = THEMES[Math.floor((seed - 1) / 1_000_000) % THEMES.length]!;
  const skeleton = new Skeleton(dice, theme);
  const traits = new Traits(skeleton, theme);
  const { charts, nodes, pathScreens, params } = skeleton;
  const jobs = new Set<Job>();
  const flows = new Map<string, any>();

  const held = (name: string) =>
    fromPromise(({ signal }) => {
      return new Promise((resolve, reject) => {
        const job = { name, resolve, reject };
        jobs.add(job);
        signal.addEventListener('abort', () => jobs.delete(job));
      });
    });
  const servicesOf = (chart: Chart) => traits.services.filter((each) => each.chart === chart);
  const build = (chart: Chart): any => {
    const actors = Object.fromEntries([
      ['ask', held('ask')],
      ...servicesOf(chart).map(({ name }) => [name, held(name)]),
      ...[...traits.loads.keys()].map((name) => [name, held(name)]),
      ...chart.children.map((child) => [child.id, build(child)]),
    ]);
    const keepsRef = traits.story.some((word) => ['byRef', 'peek'].includes(word));
    const machine = setup({ actors, guards: { isOn: ({ context }) => context.isOn, ...chart.guards } }).createMachine({
      ...chart.root.config,
      context: ({ input }) => ({
        isOn: false,
        ...(keepsRef && input),
        ...(chart.hasGetter && { isParentOn: input.isParentOn }),
      }),
      output: ({ context }) => context.isOn,
    });
    const options = {
      ...(chart.isKept && { keep: { isOn: v.boolean() } }),
      ...(Object.values<any>(chart.table).some((row) => row.route) && { routing: routing() }),
    };
    flows.set(chart.id, defineFlow(machine as any, chart.table, options));
    return flows.get(chart.id);
  };
  const flow = build(charts[0]!);

  const screens = [...nodes.filter(({ row }) => row && !row.tabs && !row.flow), ...pathScreens].map(({ name }) => name);
  const invariants = {};
  for (let left = dice.between(0, 2); left; left--) {
    const [screen, other, { id }] = [dice.pick(screens), dice.pick(screens), dice.pick([charts[0]!, ...charts])];
    const [wanted, isPair] = [dice.chance(0.5), dice.chance(0.2)];
    if (isPair) invariants[`never ${screen} and ${other}`] = ({ has }) => !(has(screen) && has(other));
    else
      invariants[`${screen} never meets ${id} being ${wanted}`] = ({ has, contextOf }) =>
        !has(screen) || contextOf(flows.get(id))?.isOn !== wanted;
  }

  const samplesOf = (chart: Chart) => ({
    events: Object.fromEntries([...chart.internal].map((type) => [type, []])),
    services: Object.fromEntries(servicesOf(chart).map(({ name, samples }) => [name, samples])),
  });
  const model: any = {
    params,
    invariants,
    savedState: true,
    maxValues: MOST + 2,
    requests: traits.requests,
    depth: dice.chance(pathScreens.length > 1 ? 0.75 : 0.3) ? 1 : 2,
    history: dice.chance(0.2) ? 2 : 0,
    flows: Object.fromEntries(charts.map((chart) => [chart.id, samplesOf(chart)])),
    lostOnReload: dice.chance(0.7) ? [...nodes.map(({ name }) => name), ...screens] : [],
  };
  const describe = () =>
    [
      `App ${seed}: ${traits.story.join(' ')}`,
      ...charts.map(({ root, table }) => JSON.stringify([root.config, table], showCode)),
      JSON.stringify({ ...model, lostOnReload: model.lostOnReload.length > 0 }, showCode),
    ].join('\n');
  return { flow, flows, model, skeleton, traits, jobs, describe };
}

export type RandomApp = ReturnType<typeof randomApp>;

function showCode(key: string, value: any) {
  if (value?.['~standard']) return 'schema';
  return typeof value === 'function' && key !== 'input' ? value.name : value;
}
