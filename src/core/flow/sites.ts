// An app's sites: how they lie to each other, and how one is found without building the rest.
import { cached } from '../links/routes/cached.ts';
import { Invalid } from '../params.ts';
import { FlowMachine } from './flow-machine.ts';
import { contains, createMark } from './marks.ts';
import type { AnyOptions } from './options.ts';
import { LISTED, prefixWithin, Site } from './site.ts';
import { twoCopies } from './two-copies.ts';

export type { Site };

/** A root flow and its children. */
export class App {
  readonly root: Site;
  #named: Map<string, Site[]> | undefined;

  constructor(flow: FlowMachine) {
    if (!((flow as object) instanceof FlowMachine)) throw twoCopies(`The flow "${flow.id}"`);
    this.root = new Site({ ...createMark('flow', flow.id, flow.root, {}), child: { flow, id: '' } });
  }

  /** Every place that the app can show something. This and `named` build all of its flows, so they are for tools. */
  get sites(): readonly Site[] {
    return this.root.all;
  }

  get named(): ReadonlyMap<string, readonly Site[]> {
    if (this.#named) return this.#named;
    const named = new Map<string, Site[]>();
    for (const site of this.sites) if (site.isNamed) named.set(site.name, [...(named.get(site.name) ?? []), site]);
    return (this.#named = named);
  }
}

export const appOf: (flow: FlowMachine) => App = /* @__PURE__ */ cached((flow: FlowMachine) => new App(flow));

export function isWithin(site: Site, ancestor: Site): boolean {
  return site.chain[ancestor.chain.length - 1] === ancestor;
}

/** True when a depth-first walk comes to `site` later. Of two on one stack, that is the one above. */
export function isAfter(site: Site, other: Site): boolean {
  return site.rank > other.rank;
}

/** Sorts sites outermost first. */
export function bySite(a: Site, b: Site): number {
  return a === b ? 0 : isAfter(a, b) ? 1 : -1;
}

export function machineOf(site: Site): FlowMachine {
  return site.child!.flow as FlowMachine;
}

/** True when two children of one site cannot be active together. */
export function excludes(a: Site, b: Site): boolean {
  if (a.level !== undefined || b.level !== undefined) return a !== b && a.level === b.level;
  let shared = a.state;
  while (!contains(shared, b.state)) shared = shared.parent!;
  return a !== b && shared.type === 'compound';
}

/** The site itself, or for a screen on a path, the site whose slot holds it. */
export function ownerOf(site: Site): Site {
  return site.kind === 'path' ? site.parent! : site;
}

/** True for a flow as a path lists it, which stands for any of its entries. */
export function isListed(site: Site): boolean {
  return site.level === LISTED;
}

/** True for a screen or a flow as a path lists it. */
export function isPathItem(site: Site): boolean {
  return site.kind === 'path' || isListed(site);
}

/** True for an entry of a flow on a path, or for a run of screens over one. */
export function isLevel(site: Site): boolean {
  return site.level !== undefined && !isListed(site);
}

/** The state whose path this lies on, or the site itself if it lies on none. */
export function pathOwnerOf(site: Site): Site {
  return site.kind === 'path' || site.level !== undefined ? pathOwnerOf(site.parent!) : site;
}

export function pathSite(owner: Site, name: string): Site {
  return owner.pathSite(name)!;
}

/** True when the path of `owner` takes `name` after the entry named `previous`. */
export function mayFollow(owner: Site, previous: string | undefined, name: string): boolean {
  const allowed = previous === undefined ? undefined : owner.pathSite(previous)?.options.path;
  return !!owner.pathSite(name) && (!allowed || allowed.includes(name.slice(owner.prefix.length)));
}

/** The screens and flows that may come after `previous` on the path of `owner`. */
export function followersOf(owner: Site, previous?: string): readonly Site[] {
  const isFree = previous === undefined || !owner.pathSite(previous)?.options.path;
  return isFree ? owner.pathSites : owner.pathSites.filter(({ name }) => mayFollow(owner, previous, name));
}

/** The site in `to` that stands where `site` does in `from`. The two are copies of each other. */
export function counterpart(site: Site, from: Site, to: Site): Site {
  return site === from ? to : counterpart(site.parent!, from, to).childLike(site);
}

/** What a layout shows first. One that has this is never on top by itself: it comes and goes with its screens. */
export function indexOf(site: Site): Site | undefined {
  return site.options.layout ? site.states.find((child) => child.isInitial) : undefined;
}

/** Tells the entries of one flow apart, as its name does not. */
export function runNameOf({ name, chain }: Site): string {
  return [name, ...chain.filter(isLevel).map(({ level }) => level)].join(' ');
}

export type RowTest = (row: AnyOptions, name: string) => boolean;

function hasRowIn(flow: FlowMachine, outer: string, test: RowTest): boolean {
  const prefix = prefixWithin(outer, flow);
  for (const name in flow.table) if (test(flow.table[name]!, prefix + name)) return true;
  return flow.childFlows.some((child) => hasRowIn(child, prefix, test));
}

/** True when a row of the flow at `site`, or of a flow inside it, passes the test. It builds none of them. */
export function hasRow(site: Site, test: RowTest): boolean {
  return hasRowIn(machineOf(site), site.prefix, test);
}

/** Visits the rows of a flow and of all the flows inside it. */
export function forEachRow(flow: FlowMachine, visit: (row: AnyOptions, name: string) => void): void {
  hasRowIn(flow, '', (row, name) => (visit(row, name), false));
}

/** True when a row that the path of `owner` lists passes the test. */
export function listsRow(owner: Site, test: (row: AnyOptions) => boolean): boolean {
  const { table } = owner.state.machine as FlowMachine;
  return owner.listed.some((name) => test(table[name]!));
}

/** Those that the path of `owner` lists whose row passes the test, or that are flows with such a row inside. */
export function listedWith(owner: Site, test: RowTest): Site[] {
  const { table, implementations } = owner.state.machine as FlowMachine;
  const { prefix } = owner;
  const isWanted = (name: string): boolean => {
    const row = table[name]!;
    return (
      test(row, prefix + name) ||
      (!!row.flow && hasRowIn(implementations.actors[row.flow] as FlowMachine, prefix, test))
    );
  };
  return owner.listed.filter(isWanted).map((name) => pathSite(owner, prefix + name));
}

/** The sites within `scope` whose row may pass the test, and those around them. It builds no flow without such a row. */
export function sitesAround(scope: Site, test: RowTest, found: Site[] = []): Site[] {
  found.push(scope);
  if (scope.child && !hasRow(scope, test)) return found;
  if (scope.listed.length) for (const site of listedWith(scope, test)) sitesAround(site, test, found);
  for (const site of scope.states) sitesAround(site, test, found);
  return found;
}

const namesIn = /* @__PURE__ */ cached((flow: FlowMachine): ReadonlySet<string> => {
  const names = new Set<string>();
  forEachRow(flow, (_, name) => names.add(name));
  return names;
});

function collectNamed(site: Site, name: string, found: Site[]): Site[] {
  if (site.isNamed && site.name === name) found.push(site);
  if (!name.startsWith(site.prefix)) return found;
  const own = name.slice(site.prefix.length);
  if (site.child && !namesIn(machineOf(site)).has(own)) return found;
  const { table, implementations } = site.state.machine as FlowMachine;
  for (const listed of site.listed) {
    const { flow } = table[listed]!;
    if (listed === own || (flow && namesIn(implementations.actors[flow] as FlowMachine).has(own)))
      collectNamed(pathSite(site, site.prefix + listed), name, found);
  }
  for (const state of site.states) collectNamed(state, name, found);
  return found;
}

const namesakesIn = /* @__PURE__ */ cached((_: Site) => new Map<string, readonly Site[]>());

/** The sites within `scope` that have this name, in order. */
export function sitesNamed(scope: Site, name: string): readonly Site[] {
  const known = namesakesIn(scope);
  if (!known.has(name)) known.set(name, collectNamed(scope, String(name), []));
  return known.get(name)!;
}

/** Of the sites with this name, the one that shares the most ancestors with `from`, and then the shallowest. */
export function nearestSite(name: string, from: Site): Site | undefined {
  for (let scope: Site | undefined = from; scope; scope = scope.parent) {
    const sites = sitesNamed(scope, name);
    if (sites.length) return sites.reduce((best, site) => (site.chain.length < best.chain.length ? site : best));
  }
  return undefined;
}

export function findSite(name: string, from: Site): Site {
  const site = nearestSite(name, from);
  if (!site) throw new Invalid(`There is no screen named "${name}".`);
  return site;
}

const isFallback = ({ url }: AnyOptions): boolean => url === '*';

/** The not-found screen, if the app has one. */
export const fallbackOf: (app: App) => Site | undefined = /* @__PURE__ */ cached((app: App) =>
  sitesAround(app.root, isFallback).find(({ options }) => isFallback(options)),
);
