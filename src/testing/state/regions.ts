import type { AnyStateNode } from 'xstate';
import {
  isListed,
  machineOf,
  presentationsOf,
  statesOf,
  type App,
  type Layout,
  type Site,
} from '../../core/internal.ts';
import { handles } from '../model/charts.ts';
import { siteOf, tabOrFlowOf } from '../model/work.ts';
import { couplingOf, isSelfContained } from './couplings.ts';
import { Restart } from './restart.ts';

/**
 * A part of the app that is explored by itself, known by the site where it begins: a tab, a presentation, or the
 * root for all the rest.
 */
export type Region = Site;

/** Which parts of an app are taken to be independent. Two that are seen to touch are joined, and stay so. */
export class Regions {
  readonly rest: Region;
  /** The rest first. */
  all: Region[] = [];
  /** Why each tab or presented flow that is not by itself had to be joined. */
  readonly couplings: Map<Site, string> = new Map();
  /** The regions that another has made a request beside, or has started again. Their dead ends may not be real. */
  readonly disturbed: Set<Region> = new Set();
  readonly #app: App;
  /** By each site's `order`: its region, and the region of what it shows. They differ where a flow is presented. */
  #own: Region[] = [];
  #inner: Region[] = [];
  readonly #hasInputAfterReload: boolean;
  readonly #isReduced: boolean;
  /** The presentations that the rest does not record. Any other that is apart is a flow whose endings the rest plays. */
  readonly #selfContained = new Set<Site>();
  #joins: { readonly regions: readonly Region[]; readonly why: string }[] = [];
  /** The parts that each region is made of. */
  readonly #parts = new Map<Region, Site[]>();
  readonly #found = new Map<string, Region[]>();

  constructor(app: App, reduce: boolean, hasInputAfterReload: boolean) {
    this.#app = app;
    this.rest = app.root;
    this.#isReduced = reduce;
    this.#hasInputAfterReload = hasInputAfterReload;
    for (const site of reduce ? app.sites : [])
      if (site.options.present && isSelfContained(app, site, hasInputAfterReload)) this.#selfContained.add(site);
    this.#divide();
  }

  #divide(): void {
    const root = this.rest;
    [this.all, this.#own, this.#inner] = [[root], [], []];
    this.couplings.clear();
    this.#found.clear();
    for (const site of this.#app.sites) {
      const around = site.parent ? this.#inner[site.parent.order]! : root;
      const isWhole = site.kind === 'tab' || this.#selfContained.has(site);
      const isKind = isWhole || (!!site.child && !!site.options.present);
      const isPart = this.#isReduced && around === root && isKind && !site.chain.some(isListed);
      const coupling =
        isPart && !this.#selfContained.has(site) && couplingOf(this.#app, site, this.#hasInputAfterReload);
      const isApart = isPart && !coupling;
      if (coupling) this.couplings.set(site, coupling);
      if (isApart) this.all.push(site);
      this.#inner.push(isApart ? site : around);
      this.#own.push(isApart && isWhole ? site : around);
    }
    for (const region of this.all) this.#parts.set(region, [region]);
    for (const { regions, why } of this.#joins)
      this.#merge(
        regions.map((region) => this.ofFlow(region)),
        why,
      );
  }

  of(site: Site): Region {
    return this.#own[site.original.order]!;
  }

  /** Where the context of the flow that this site runs belongs. */
  ofFlow(flow: Site): Region {
    return this.#inner[flow.original.order]!;
  }

  ofState(flow: Site, state: AnyStateNode | undefined): Region {
    const site = siteOf(flow, state);
    // The state that presents a flow with endings is the rest's.
    return site === flow ? this.ofFlow(flow) : this.of(site);
  }

  /** True for a presented flow whose endings the rest plays. */
  isPresented(region: Region): boolean {
    return region !== this.rest && region.kind === 'flow' && !this.#selfContained.has(region);
  }

  /** True for a region of presentations that the rest does not record. */
  isSelfContained(region: Region): boolean {
    return this.#selfContained.has(region);
  }

  /** How many presentations on top the rest does not record. */
  countUnrecorded(layout: Layout): number {
    const shown = presentationsOf(layout);
    return shown.length - 1 - shown.findLastIndex((site) => !this.isSelfContained(this.of(site)));
  }

  /** The region that starts and ends this one if it is presented, and otherwise itself. */
  hostOf(region: Region): Region {
    return this.isPresented(region) ? this.rest : region;
  }

  #find(question: string, regions: () => Region[]): Region[] {
    if (!this.#found.has(question)) this.#found.set(question, [...new Set(regions())]);
    return this.#found.get(question)!;
  }

  /** The regions with a site that has some trait. The answer is remembered under the trait's name. */
  having(trait: string, has: (site: Site) => boolean): Region[] {
    return this.#find(trait, () => this.#app.sites.filter(has).map((site) => this.of(site)));
  }

  /** The regions that have a transition for an event of this flow, whether or not their states are active. */
  handlersOf(flow: Site, type: string): Region[] {
    return this.#find(`${flow.order} ${type}`, () =>
      statesOf(machineOf(flow).root)
        .filter(({ transitions }) => [...transitions.keys()].some((descriptor) => handles(descriptor, type)))
        .map((state) => this.ofState(flow, state)),
    );
  }

  /** The regions that a flow's snapshot tells of: its own, and those of tabs that have states in it. */
  shownBy(flow: Site): Region[] {
    return this.#find(`snapshot ${flow.order}`, () => [
      this.ofFlow(flow),
      ...statesOf(machineOf(flow).root).flatMap((state) =>
        tabOrFlowOf(flow, state).state === state ? [] : this.ofState(flow, state),
      ),
    ]);
  }

  /** The regions that invoke an actor with this `systemId`. A spawned one could be anywhere. */
  holdersOf(systemId: string): Region[] {
    const found = this.#find(`id ${systemId}`, () =>
      this.#app.sites
        .filter(({ child }) => child)
        .flatMap((flow) =>
          statesOf(machineOf(flow).root)
            .filter(({ invoke }) => invoke.some((each) => each.systemId === systemId))
            .map((state) => this.ofState(flow, state)),
        ),
    );
    return found.length ? found : this.all;
  }

  /** Throws `Restart` if they were not all one region already. */
  join(regions: readonly Region[], why: string): void {
    if (regions.every((region) => region === regions[0])) return;
    const presentations = regions.filter((region) => this.isSelfContained(region));
    // Presentations of which only one can be open may lead to each other, and still leave no trace in the rest.
    const areSiblings = regions.every(
      (region) => presentations.includes(region) && region.state.parent === regions[0]!.state.parent,
    );
    if (!presentations.length || areSiblings) {
      this.#joins.push({ regions, why });
      this.#merge(regions, why);
    } else {
      const parts = presentations.flatMap((region) => this.partsOf(region));
      for (const part of parts) this.#selfContained.delete(part);
      this.#joins = this.#joins.filter((each) => !parts.includes(each.regions[0]!));
      this.#divide();
    }
    throw new Restart();
  }

  #merge(regions: readonly Region[], why: string): void {
    const found = new Set(regions);
    // The rest starts and ends a presented flow, and only there are the paths of tabs out of sight left out.
    const withPaths = this.having('path', ({ listed }) => listed.length > 0);
    const areTabsWithPaths = regions.every((region) => region.kind === 'tab' && withPaths.includes(region));
    if (regions.some((region) => this.isPresented(region)) || areTabsWithPaths) found.add(this.rest);
    const [first, ...others] = this.all.filter((region) => found.has(region)) as [Region, ...Region[]];
    for (const list of [this.#own, this.#inner]) list.forEach((region, i) => found.has(region) && (list[i] = first));
    const parts = [first, ...others].flatMap((region) => this.#parts.get(region)!);
    this.#parts.set(first, parts);
    for (const part of parts) if (part !== this.rest && !this.couplings.has(part)) this.couplings.set(part, why);
    this.all = this.all.filter((region) => !others.includes(region));
    this.#found.clear();
  }

  partsOf(region: Region): readonly Site[] {
    return this.#parts.get(region)!;
  }

  /** The names of the parts in each region but the rest. */
  describe(): string[] {
    return this.all.slice(1).map((region) =>
      this.partsOf(region)
        .map(({ name }) => name)
        .join(' with '),
    );
  }
}
