import type { AnyActorRef, AnyStateNode } from 'xstate';
import {
  depthOf,
  findKey,
  nestedStacks,
  presentationsOf,
  selectedTab,
  sitesOf,
  type Layout,
  type Params,
  type Site,
} from '../../core/internal.ts';
import { activeStates, idOf } from '../../core/ports/model.ts';
import { isPending, type Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import type { Region, Regions } from './regions.ts';
import { spell } from './spell.ts';

/** One region's share of a state of the app. Two states with one `key` offer that region the same moves, to the same effect. */
export interface View {
  readonly region: Region;
  /** Its entries, modes, context and services. */
  readonly data: string;
  /** That, and the requests that are held on its account. */
  readonly local: string;
  /** What a link meets, which is `local` less any question or check, because the link supersedes those. */
  readonly forLinks: string;
  readonly key: string;
  /** True when another region has the person's attention, with a presentation, a pushed screen or a question. */
  readonly isCovered: boolean;
  readonly isHolder: boolean;
}

/** The regions that had a part in the held requests. */
export type Holders = ReadonlySet<Region>;

function spellHeld(run: Run): string {
  const { layout, waiting: gate } = run.engine;
  const requests = run.waiting().map(({ intent, answers, redirects }) => {
    const { steps, place, kind } = intent;
    const { key, flow } = kind === 'call' ? intent : {};
    const caller = key === undefined ? undefined : findKey(layout, key);
    // The entries of a saved path carry their keys, which differ from one visit to the next.
    const target = JSON.stringify(place, (name, value: Params[]) =>
      name === 'path' && Array.isArray(value) ? value.map((entry) => [entry.name, entry.params]) : value,
    );
    return spell([steps, target, caller?.site.order, caller?.index, flow?.order, kind, answers, redirects.length]);
  });
  return `${gate.wait ? gate.wait.held.type + idOf(gate.wait.guard!) : ''}${gate.diverts.map(({ site }) => site.order).join()}${requests.join()}`;
}

/** Everything that tells one state from another, region by region. Keys and the slots of closed screens do not. */
function dataOf(samples: Samples, regions: Regions, run: Run): Map<Region, string> {
  const { layout, flows } = run.engine.reading;
  const data = new Map<Region, string>();
  const add = (region: Region, text: string): unknown => data.set(region, `${data.get(region) ?? ''}${text};`);

  for (const site of sitesOf(layout)) {
    const { params, path = [] } = layout.get(site)!;
    add(
      regions.of(site),
      `${site.order}${spell(params)}${path.map((entry) => entry.name + spell(entry.params)).join()}`,
    );
    const snapshot = flows.get(site)?.snapshot;
    if (!snapshot) continue;
    const { ignore } = samples.of(site);
    const context = snapshot.context as Params;
    const keys = Object.keys(context).filter((key) => context[key] !== undefined && !ignore?.includes(key));
    add(
      regions.ofFlow(site),
      snapshot.status +
        keys
          .sort()
          .map((key) => `${key}:${spell(context[key])}`)
          .join(),
    );

    const active = activeStates(snapshot).toSorted((a, b) => a.order - b.order);
    for (const state of active) add(regions.ofState(site, state), `s${state.order}`);
    for (const [id, states] of Object.entries<AnyStateNode[]>(snapshot.historyValue).sort(([a], [b]) =>
      a < b ? -1 : 1,
    ))
      add(regions.ofState(site, states[0]), `${id}=${states.map(({ order }) => order).join()}`);
    for (const id of Object.keys(snapshot.children).sort()) {
      const child = snapshot.children[id] as AnyActorRef | undefined;
      if (!child || !isPending(child)) continue;
      add(
        regions.ofState(
          site,
          active.find(({ invoke }) => invoke.some((each) => each.id === id)),
        ),
        id,
      );
    }
  }
  for (const site of presentationsOf(layout)) add(regions.of(site), `p${site.order}`);
  return data;
}

/** The view of each region that is running. */
export function viewsOf(samples: Samples, regions: Regions, run: Run, holders: Holders): Map<Region, View> {
  const { reading, waiting: gate, app } = run.engine;
  const { layout } = reading;
  const data = dataOf(samples, regions, run);
  const held = run.engine.held ? spellHeld(run) : '';
  const top = presentationsOf(layout).at(-1);
  const stacks = nestedStacks(layout, top ?? app.root);
  const tabSets = sitesOf(layout, ({ kind }) => kind === 'tabs');
  const outer = (region: Region): Region => (regions.isPresented(region) ? regions.rest : region);

  const isCovered = (region: Region): boolean => {
    if (gate.wait && ![...holders].some((each) => each === region || outer(each) === region)) return true;
    if (regions.isPresented(region)) return top !== region && (!top || regions.of(top) !== region);
    if (top && outer(regions.of(top)) === region) return false;
    if (region !== regions.rest)
      return !stacks.slice(1).some(({ parent }) => parent!.children.some((tab) => regions.of(tab) === region));
    // Back leaves a pushed set of tabs only once the tab in front has used it up.
    const isBackTaken = stacks.length > 1 && stacks.slice(-2).every((stack) => depthOf(layout, stack) > 1);
    return !!top || (isBackTaken && regions.of(stacks.at(-1)!) !== region);
  };

  const views = new Map<Region, View>();
  for (const [region, own] of data) {
    const isHolder = !!held && holders.has(region);
    let local = `${region.order}|${own}${isHolder ? held : ''}`;
    let focus = '';
    if (region === regions.rest)
      for (const [other, text] of data)
        if (regions.isPresented(other)) local += `|${text}${holders.has(other) ? held : ''}`;
    for (const tabs of tabSets) {
      const tab = selectedTab(layout, tabs);
      if (regions.of(tab) !== region) continue;
      if (regions.of(tabs) === region) local += `|${tab.order}`;
      else focus += tab.order;
    }
    const covered = isCovered(region);
    views.set(region, {
      region,
      data: own,
      local,
      forLinks: gate.wait && !gate.diverts.length ? local.replaceAll(held, '') : local,
      key: `${local}|${covered ? 'covered' : focus}`,
      isCovered: covered,
      isHolder,
    });
  }
  return views;
}

/** True when a region presents nothing, holds nothing and has every stack at its root. */
export function isAtRoot({ region, isHolder }: View, regions: Regions, layout: Layout): boolean {
  // A tab that its guard may keep shut is not counted while it is out of sight.
  const isShut = (stack: Site): boolean =>
    stack.kind === 'tab' && stack.enter.length > 0 && selectedTab(layout, stack.parent!) !== stack;
  const stacks = sitesOf(layout, (site) => site.stack === site && regions.of(site) === region);
  return !isHolder && stacks.every((stack) => !stack.options.present && (depthOf(layout, stack) <= 1 || isShut(stack)));
}
