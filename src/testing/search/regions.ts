import type { AnyStateNode } from 'xstate';
import type { Step } from '../../core/index.ts';
import { contains, isWithin, machineOf, statesOf, type App, type Site } from '../../core/internal.ts';
import { handles, transitionsOf } from '../model/charts.ts';

/**
 * A part of the app that is explored by itself, known by the site where it begins: a tab, a presented flow, or the
 * root for all the rest.
 */
export type Region = Site;

const STACK_VERBS = ['push', 'pop', 'popTo', 'popToRoot', 'replace', 'setPath'];

/** True for a guard that is, or is made of, `stateIn`. */
function readsStates(guard: unknown): boolean {
  const { stateValue, guards = [] } = (guard ?? {}) as { stateValue?: unknown; guards?: unknown[] };
  return stateValue !== undefined || guards.some(readsStates);
}

/** True when nothing in the tab can read or write the context of the flow that declares it, or leave the tab. */
function isSelfContained(app: App, tab: Site): boolean {
  const machine = machineOf(tab.owner!);
  const inside = statesOf(tab.state);
  const all = statesOf(machine.root).flatMap(transitionsOf);
  const isPlain = (state: AnyStateNode): boolean =>
    state.type !== 'final' &&
    ![state.config.entry, state.config.exit].some((actions) => [actions ?? []].flat().length) &&
    (state === tab.state || state.invoke.every(({ input }) => typeof input !== 'function')) &&
    transitionsOf(state).every(({ guard, actions }) => !guard && !actions.length);
  const crosses = all.some(({ source, target = [] }) =>
    target.some((each) => contains(tab.state, each) !== contains(tab.state, source)),
  );
  const guards = [...all.map(({ guard }) => guard), ...Object.values(machine.implementations.guards)];
  return (
    inside.every(isPlain) &&
    !crosses &&
    (inside.length === 1 || !guards.some(readsStates)) &&
    app.sites.every(
      (site) =>
        site.owner !== tab.owner ||
        !isWithin(site, tab) ||
        !(site.enter.length || site.leave.length || site.options.assign),
    )
  );
}

/** True for a presented flow that Close always closes. */
function isClosable(app: App, flow: Site): boolean {
  return app.sites.every((site) => !isWithin(site, flow) || !site.leave.length);
}

/** Which parts of an app are taken to be independent. Two that are seen to touch are joined, and stay so. */
export class Regions {
  readonly rest: Region;
  /** The rest first. */
  all: Region[];
  readonly #app: App;
  readonly #bySite = new Map<Site, Region>();
  readonly #joined = new Map<Region, Region>();
  readonly #handlers = new Map<string, Region[]>();

  constructor(app: App, reduce: boolean) {
    this.#app = app;
    this.rest = app.root;
    this.all = [app.root];
    for (const site of app.sites) {
      let region = site.parent ? this.#within(site.parent) : app.root;
      if (reduce && region === app.root) {
        const isTab = site.kind === 'tab' && isSelfContained(app, site);
        if (isTab) region = site;
        if (isTab || (site.child && site.options.present && isClosable(app, site))) this.all.push(site);
      }
      this.#bySite.set(site, region);
    }
  }

  /** The state that presents a flow belongs to the rest; what the flow shows is its own. */
  #within(site: Site): Region {
    return this.all.includes(site) || this.#joined.has(site) ? site : this.#bySite.get(site)!;
  }

  #find(region: Region): Region {
    const other = this.#joined.get(region);
    return other ? this.#find(other) : region;
  }

  of(site: Site): Region {
    return this.#find(this.#bySite.get(site)!);
  }

  /** Where the context of the flow that this site runs belongs. */
  ofFlow(flow: Site): Region {
    return this.#find(this.#within(flow));
  }

  ofState(flow: Site, state: AnyStateNode | undefined): Region {
    for (; state; state = state.parent) {
      const site = flow.inside.get(state)?.[0];
      if (site?.kind === 'tab') return this.of(site);
    }
    return this.ofFlow(flow);
  }

  isPresented(region: Region): boolean {
    return region !== this.rest && region.kind === 'flow';
  }

  /** The regions that have a transition for an event of this flow, whether or not their states are active. */
  handlersOf(flow: Site, type: string): Region[] {
    const key = `${flow.order} ${type}`;
    if (!this.#handlers.has(key)) {
      const states = statesOf(machineOf(flow).root).filter(({ transitions }) =>
        [...transitions.keys()].some((descriptor) => handles(descriptor, type)),
      );
      this.#handlers.set(key, [...new Set(states.map((state) => this.ofState(flow, state)))]);
    }
    return this.#handlers.get(key)!;
  }

  /**
   * The regions whose state could decide how a request from `owner` ends, even where it changes none of them.
   * A flow's `navigate` follows other changes, so there it also matters who could refuse to be closed.
   */
  reachOf(steps: readonly Step[], owner: Region, flow?: Site): Region[] {
    const { sites, named } = this.#app;
    return steps.flatMap((step, i) => {
      // The root flow, and a step that follows a change of stack, act on whatever is in front.
      const isOnOwnStack = (!flow || flow.parent) && steps.slice(0, i).every(({ type }) => STACK_VERBS.includes(type));
      const isRelative = step.type === 'back' || STACK_VERBS.includes(step.type);
      if (step.type === 'open' || step.below || (isRelative && step.tab === undefined && !isOnOwnStack))
        return this.all;
      const names =
        step.type === 'setPath' ? step.path.map(({ screen }) => screen) : 'screen' in step ? [step.screen] : [];
      const targets = names.map((name) => named.get(name) ?? []);
      const closes = flow && ['go', 'back', 'dismiss', 'dismissAll'].includes(step.type);
      return [
        ...targets.flatMap((twins) => (twins.some((site) => this.of(site) === owner) ? [] : twins)),
        ...sites.filter(
          ({ kind, name }) => kind === 'tab' && name === step.tab && (step.type !== 'select' || steps.length > 1),
        ),
        ...sites.filter(({ leave, stack }) => closes && leave.length && stack.options.present),
      ].map((site) => this.of(site));
    });
  }

  /** True when that changed anything. A presented flow can be joined only to the rest, which starts and ends it. */
  join(regions: Iterable<Region>): boolean {
    const found = new Set([...regions].map((region) => this.#find(region)));
    if (found.size < 2) return false;
    if ([...found].some((region) => this.isPresented(region))) found.add(this.rest);
    const [first, ...others] = this.all.filter((region) => found.has(region));
    for (const other of others) this.#joined.set(other, first!);
    this.all = this.all.filter((region) => !others.includes(region));
    this.#handlers.clear();
    return true;
  }

  /** The names of the parts in each region but the rest. */
  describe(): string[] {
    return this.all
      .slice(1)
      .map((region) => [region, ...this.#joined.keys()].filter((each) => this.#find(each) === region))
      .map((parts) => parts.map(({ name }) => name).join(' with '));
  }
}
