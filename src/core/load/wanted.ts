import { machineOf, pathSite, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { isColumn, topOf, visibleSites, type Layout } from '../plan/layout.ts';

/** An entry that may need its data or its code. */
export interface Wanted {
  readonly screen: Site;
  readonly key: number;
  readonly params: Params;
  /** The params of what holds it, where they reach its load through context: by `assign`, or as a flow's input. */
  readonly outerParams: readonly Params[];
  /** False while it is covered or in another tab, when its data can wait. */
  readonly isShown: boolean;
}

/** True for the top of a stack, and for the first columns of a split. `index` is -1 for the site's own entry. */
function isUncovered(layout: Layout, site: Site, index: number): boolean {
  const top = topOf(layout, site.stack);
  if (index < 0 && site.options.layout) return true;
  return (top?.site === site && top.index === index) || isColumn(layout, { site, index });
}

/** The entries whose screens have a `load`, or those that `isWanted`. */
export function wantedBy(layout: Layout, isWanted = (screen: Site): boolean => !!screen.options.load): Wanted[] {
  const visible = visibleSites(layout);
  // A screen pushed on a set of tabs covers them.
  const isInView = (site: Site): boolean =>
    visible.includes(site) &&
    site.chain.every((each) => each.kind !== 'tabs' || isUncovered(layout, each, -1) || !!site.stack.options.present);
  const wanted: Wanted[] = [];
  for (const [site, slot] of layout) {
    // A long path with nothing to load is passed over, so that its depth costs nothing.
    const path =
      slot.path && (slot.path.length < site.listed.length || site.pathScreens.some(isWanted)) ? slot.path : [];
    for (let index = -1; index < path.length; index++) {
      const screen = index < 0 ? site : pathSite(site, path[index]!.name);
      if ((index < 0 && site.kind !== 'screen') || !isWanted(screen)) continue;
      const { key, params } = path[index] ?? slot;
      // Only the first two of a path can be columns.
      const isCandidate = index < 2 || index === path.length - 1;
      const outerParams = screen.chain
        .filter((each) => each !== screen && !!(each.child ?? each.options.assign))
        .map((each) => layout.get(each)?.params ?? {})
        .filter((each) => Object.keys(each).length);
      wanted.push({
        screen,
        key,
        params,
        outerParams,
        isShown: isCandidate && isInView(site) && isUncovered(layout, site, index),
      });
    }
  }
  return wanted;
}

/** The entries that a draft brings into view: new ones, and those that it uncovers. */
export function revealedBy({ base, layout }: Draft, isWanted?: (screen: Site) => boolean): Wanted[] {
  const shownIn = (each: Layout): Wanted[] => wantedBy(each, isWanted).filter(({ isShown }) => isShown);
  const after = shownIn(layout);
  const before = after.length ? shownIn(base) : [];
  return after.filter(({ key }) => !before.some((each) => each.key === key));
}

/** True when a request for the screen waits for its data and its code. */
export function isHeld({ options, chain }: Site): boolean {
  const holdOf = (site: Site): boolean | undefined => (site.child ? machineOf(site).flowOptions.hold : undefined);
  return options.hold ?? chain.map(holdOf).findLast((hold) => hold !== undefined) ?? false;
}
