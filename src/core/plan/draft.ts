import type { PathEntry, Slot } from '../flow/slots.ts';
import { excludes, indexOf, isAfter, isLevel, isWithin, mayFollow, type Site } from '../flow/sites.ts';
import { keysInPath } from '../links/routes/read-route.ts';
import { defaultParams, defined, Invalid, isEqual, NO_PARAMS, type Params } from '../params.ts';
import {
  entryAt,
  firstOf,
  isKept,
  pathLength,
  screensOf,
  selectedTab,
  siteAt,
  sitesOf,
  type Cursor,
  type Layout,
} from './layout.ts';
import { differsFrom, hasOwnInput, inherited, paramsFor, paramsFromAround } from './site-params.ts';

export const MAX_DEPTH = 10_000;

/** The key of a slot that the chart will enter by itself, as an initial state. */
export const IMPLIED = 0;

export type PathStop = Pick<PathEntry, 'name' | 'params'>;

export function tooDeep(owner: Site): Invalid {
  return new Invalid(`The path of "${owner.name}" would be deeper than 10,000 screens.`);
}

/** True for a site that cannot start again without resetting others, so that its params change in place. */
export function isFixed({ kind, state, level }: Site): boolean {
  return level === undefined && (kind === 'tabs' || state.parent?.type !== 'compound');
}

/** True for the root state of a pushed or presented flow that needs params. With others it is another run of the flow. */
function startsFlow({ state, parent, options }: Site): boolean {
  return !state.parent && !!parent!.child && !!parent!.rest && !defaultParams(options.params);
}

export function checkFollower(owner: Site, previous: string | undefined, name: string): void {
  if (!mayFollow(owner, previous, name)) {
    throw new Invalid(`"${name}" cannot follow "${previous ?? owner.name}": its \`path\` does not list it.`);
  }
}

/** A layout that a request is changing. Every verb is a few calls on one of these; nothing runs until it is committed. */
export class Draft {
  readonly base: Layout;
  layout: Map<Site, Slot>;
  readonly nextKey: () => number;
  /** Saved context, for the flow that each of these sites runs. */
  readonly kept = new Map<Site, Params>();
  /** What the last step went to. */
  target?: Site;
  /** The query and fragment of a link that no screen claims. */
  urlExtras?: string;
  isNotFound?: boolean;
  /** True while the page is loading, when there is no stack that the user has made. */
  isCold?: boolean;
  /** An entry that is asked for again with other params stays the same entry. */
  isInPlace?: boolean | undefined;
  /** The entries whose params it changes in place. */
  readonly updated: Cursor[] = [];

  constructor(base: Layout, nextKey: () => number) {
    this.base = base;
    this.layout = new Map(base);
    this.nextKey = nextKey;
  }

  update(site: Site, changes: Partial<Slot>): void {
    const slot = this.layout.get(site)!;
    const next = { ...slot, key: slot.key || this.nextKey(), ...changes };
    this.layout.set(site, next);
    // Steps that undo each other leave the very same slot, so that the request is seen to change nothing.
    const old = this.base.get(site);
    const isUndone =
      old?.key === next.key &&
      old.params === next.params &&
      old.path?.at(-1) === next.path?.at(-1) &&
      (site.kind !== 'tabs' || selectedTab(this.base, site) === selectedTab(this.layout, site));
    if (isUndone) this.layout.set(site, old);
  }

  /** Makes a child of an active site active, in place of any sibling. It stays as it is if its params are the same. */
  enter(site: Site, params: Params): void {
    const slot = this.layout.get(site);
    if (slot && isEqual(slot.params, params)) {
      if (slot.key === IMPLIED) this.update(site, {});
      return;
    }
    if (slot?.key && !this.isInPlace && startsFlow(site)) this.#restart(site.parent!);
    else if (slot && (this.isInPlace || isFixed(site))) return this.#replaceParams({ site, index: -1 }, params);
    this.remove(site);
    this.put(site, { key: this.nextKey(), params });
    this.#imply(site);
  }

  /** Gives a site this slot, in place of any sibling. */
  put(site: Site, slot: Slot): void {
    for (const other of this.layout.keys())
      if (other.parent === site.parent && excludes(site, other)) this.remove(other);
    this.layout.set(site, slot);
  }

  #restart(flow: Site): void {
    const { params } = this.layout.get(flow)!;
    this.remove(flow);
    this.enter(flow, params);
  }

  #imply(parent: Site): void {
    for (const child of parent.states) {
      if (!child.isInitial) continue;
      this.layout.set(child, { key: IMPLIED, params: defaultParams(child.options.params) ?? NO_PARAMS });
      this.#imply(child);
    }
  }

  /**
   * Enters whichever ancestors of `site` are not active, with what they take of the params on offer. With `renews`, so
   * it does those that are active with other params.
   */
  enterAncestors(site: Site, offered: Params, renews = false): void {
    for (const ancestor of site.chain.slice(1, -1)) {
      const held = this.layout.get(ancestor)?.params;
      if (held && !(renews && differsFrom(ancestor, held, offered))) continue;
      const given = inherited(ancestor, offered);
      if (!Object.keys(given).length && !defaultParams(ancestor.options.params))
        throw new Invalid(`"${site.name}" lies on "${ancestor.name}", which needs params. Name both in one request.`);
      this.enter(ancestor, paramsFor(ancestor, given));
    }
  }

  /**
   * Completes what a step has done. A state that starts by itself and needs params takes them from the sites around it,
   * and a `stack` with nothing left on it goes.
   */
  tidy(): void {
    const { layout } = this;
    for (const site of sitesOf(layout, ({ kind }) => kind === 'stack').reverse())
      if (!pathLength(layout, site)) this.remove(site);
    for (const [site, { key }] of layout) {
      const params = key === IMPLIED && !defaultParams(site.options.params) && paramsFromAround(layout, site);
      if (params) this.update(site, { params });
    }
  }

  remove(site: Site): void {
    for (const other of this.layout.keys()) if (isWithin(other, site)) this.layout.delete(other);
  }

  /** Removes a child flow or a layout that has just lost its last screen. */
  prune(site: Site | undefined): void {
    const isEmpty = (flow: Site): boolean =>
      !sitesOf(this.layout, (each) => each.kind !== 'flow' && each !== flow && isWithin(each, flow)).length;
    for (; site && (site.kind === 'flow' || indexOf(site)) && site.stack !== site && isEmpty(site); site = site.parent)
      this.remove(site);
  }

  /** Keeps the first `from` entries of a path and puts `stops` after them. Entries that would not change are kept. */
  setPath(owner: Site, from: number, stops: readonly PathStop[]): void {
    for (let i = 0; this.isInPlace && i < stops.length; i++) {
      const entry = this.layout.get(owner)!.path?.[from + i];
      const { name, params } = stops[i]!;
      if (entry?.name !== name) break;
      if (!isEqual(entry.params, params)) this.#replaceParams({ site: owner, index: from + i }, params);
    }
    const old = this.layout.get(owner)!.path ?? [];
    if (from + stops.length > MAX_DEPTH) throw tooDeep(owner);
    const path = old.slice(0, from);
    let isSame = true;
    for (const { name, params } of stops) {
      checkFollower(owner, path.at(-1)?.name, name);
      const entry = old[path.length];
      isSame &&= entry?.name === name && isEqual(entry.params, params);
      path.push(isSame ? entry! : { key: this.nextKey(), name, params });
    }
    if (!isSame || path.length !== old.length) this.update(owner, { path });
  }

  /** Lays `changes` over an entry's params. It stays the same entry. */
  setParams(cursor: Cursor, changes: Params): void {
    const old = entryAt(this.layout, cursor).params;

    const params = paramsFor(siteAt(this.layout, cursor), defined({ ...old, ...changes }));
    if (!isEqual(old, params)) this.#replaceParams(cursor, params);
  }

  #replaceParams(cursor: Cursor, params: Params): void {
    const { site, index } = cursor;
    const slot = this.layout.get(site)!;
    const path = slot.path?.map((entry, i) => (i < index ? entry : { ...entry, ...(i === index && { params }) }));
    this.update(site, { path, ...(index < 0 && { params }) });
    this.updated.push(cursor);
    // The first screens of its tabs cannot start again, and their routes name these params too.
    const follows = (each: Site): boolean =>
      !!(each !== site && isWithin(each, site) && each.isInitial && each.options.route && keysInPath(each).length);
    for (const each of index < 0 && site.kind === 'tabs' ? sitesOf(this.layout, follows) : [])
      this.setParams({ site: each, index: -1 }, inherited(each, params));
  }

  /** Removes what lies above `site` on its stack, or only the part `within` a flow. A layout goes back to its first screen. */
  clearAbove(site: Site, within?: Site): void {
    const index = indexOf(site);
    if (!index) return this.#removeAfter(site, (each) => !within || isWithin(each, within));
    this.enter(index, paramsFor(index, inherited(index, this.layout.get(site)!.params)));
    const first = screensOf(this.layout, site.stack).find((each) => isWithin(each, index));
    if (first) this.popTo(firstOf(first), within);
  }

  /** The same, but the path of `owner` stays whole. */
  clearStates(owner: Site, within?: Site): void {
    const isOnPath = (site: Site): boolean => isWithin(site, owner) && isLevel(site.chain[owner.chain.length]!);
    this.#removeAfter(owner, (each) => !isOnPath(each) && (!within || isWithin(each, within)));
  }

  #removeAfter(site: Site, isRemoved: (site: Site) => boolean): void {
    for (const other of sitesOf(this.layout, (each) => each.stack === site.stack && isAfter(each, site))) {
      if ((other.kind !== 'flow' || other.rest) && this.layout.has(other) && isRemoved(other)) this.remove(other);
    }
  }

  popTo({ site, index }: Cursor, within?: Site): void {
    this.clearAbove(site, within);
    this.setPath(site, index + 1, []);
  }

  popToRoot(stack: Site): void {
    const [site] = screensOf(this.layout, stack);
    if (site) this.popTo(firstOf(site));
  }

  select(tab: Site): void {
    if (selectedTab(this.layout, tab.parent!) !== tab) this.update(tab.parent!, { selected: tab.name });
  }

  /**
   * Takes away an entry that may not be shown, with all above it. Where the chart has no resting state to go to, the
   * sibling that was there before takes its place, or the initial one; failing that, its parent goes too.
   * Returns false when nothing can take its place.
   */
  cut(cursor: Cursor, earlier: Layout = this.base): boolean {
    const isCut = this.#cut(cursor, earlier);
    if (isCut) this.tidy();
    return isCut;
  }

  #cut({ site, index }: Cursor, earlier: Layout): boolean {
    const { parent } = site;
    if (index >= 0) {
      this.popTo({ site, index: index - 1 });
      return true;
    }
    if (!parent || site.kind === 'tab') return false;
    const isOnPath = site.chain.some((each) => isLevel(each) && each.stack === site.stack);
    if (isOnPath) this.#removeAfter(site, (each) => !isWithin(each, site));
    if (site.rest) {
      this.remove(site);
      if (isOnPath) this.prune(parent);
      return true;
    }
    const rivals = parent.states.filter((other) => excludes(site, other));
    const before =
      earlier.get(parent)?.key === this.layout.get(parent)!.key && rivals.find((other) => earlier.has(other));
    const initial = rivals.find((other) => other.isInitial);
    if (before) {
      this.remove(site);
      for (const [other, slot] of earlier) if (isWithin(other, before)) this.layout.set(other, slot);
    } else if (initial) this.enter(initial, paramsFor(initial));
    return !!(before || initial) || this.#cut({ site: parent, index: -1 }, earlier);
  }

  /** The sites that the draft adds, removes or alters. */
  changed(): Site[] {
    const sites = sitesOf(this.base, (site) => this.base.get(site) !== this.layout.get(site));
    return sites.concat(sitesOf(this.layout, (site) => !this.base.has(site)));
  }

  /** True when the site is active both before and after, as the same entry. */
  isKept(site: Site): boolean {
    return isKept(this.base, this.layout, site);
  }

  /** A first screen that needs params which nothing can give it. */
  findUnstartable(): Site | undefined {
    const lacksParams = (site: Site): boolean =>
      this.layout.get(site)!.key === IMPLIED && !defaultParams(site.options.params) && !hasOwnInput(site.owner!);
    return sitesOf(this.layout, lacksParams)[0];
  }

  /** A state with no resting state beside it, which was removed with nothing put in its place. */
  findGap(): Site | undefined {
    for (const site of this.base.keys()) {
      if (this.isKept(site) || site.rest || !this.isKept(site.parent!)) continue;
      // A region cannot start again by itself: XState would reset the regions beside it too.
      if (site.state.parent?.type !== 'compound') return site;
      if (this.layout.has(site)) continue;
      if (!site.parent!.states.some((other) => this.layout.has(other) && excludes(site, other))) return site;
    }
    return undefined;
  }
}
