import type { PathEntry, Slot } from '../flow/slots.ts';
import { bySite, indexOf, isAfter, isLevel, listsRow, pathSite, type Site } from '../flow/sites.ts';

/** Every active site with its slot. It is read from the flows' snapshots, or proposed by a request. */
export type Layout = ReadonlyMap<Site, Slot>;

/** One entry on a stack: a site's own screen (`index` -1), or a screen on its path. */
export interface Cursor {
  readonly site: Site;
  readonly index: number;
}

/** The active sites, outermost first. */
export function sitesOf(layout: Layout, filter: (site: Site) => boolean = () => true): Site[] {
  const sites: Site[] = [];
  for (const site of layout.keys()) if (filter(site)) sites.push(site);
  // This runs a dozen times a request, mostly to find one site, and `sort` is slow to start.
  return sites.length > 1 ? sites.sort(bySite) : sites;
}

/** The sites that put entries on one stack: its screens, its tab sets, and any `stack` with a screen on its path. */
export function screensOf(layout: Layout, stack: Site): Site[] {
  const hasEntries = (site: Site): boolean =>
    site.kind === 'stack' ? !!layout.get(site)!.path?.length : site.kind === 'screen' || site.kind === 'tabs';
  return sitesOf(layout, (site) => site.stack === stack && hasEntries(site));
}

/** The flows on the path of `owner`, and the runs of screens over them, bottom first. */
export function levelsOf(layout: Layout, owner: Site): Site[] {
  return sitesOf(layout, (site) => site.parent === owner && isLevel(site));
}

/** How many screens and flows are on the path of `owner`. */
export function pathLength(layout: Layout, owner: Site): number {
  const lengthOf = (site: Site): number => (site.child ? 1 : (layout.get(site)!.path?.length ?? 0));
  return levelsOf(layout, owner).reduce((length, site) => length + lengthOf(site), lengthOf(owner));
}

/** In the order that they were opened. */
export function presentationsOf(layout: Layout): Site[] {
  return sitesOf(layout, (site) => !!site.options.present).sort((a, b) => layout.get(a)!.key - layout.get(b)!.key);
}

export function selectedTab(layout: Layout, tabs: Site): Site {
  const name = layout.get(tabs)?.selected;
  return tabs.tabs.find((tab) => tab.name === name) ?? tabs.tabs[0]!;
}

/** A stack and, while its top is a set of tabs, the selected tab's. */
export function nestedStacks(layout: Layout, stack: Site): Site[] {
  const top = screensOf(layout, stack).at(-1);
  return top?.kind === 'tabs' ? [stack, ...nestedStacks(layout, selectedTab(layout, top))] : [stack];
}

export function rootOf(layout: Layout): Site {
  return layout.keys().next().value!;
}

/** The stack that the user sees, or the one that they would see with `skip` presentations closed. */
export function frontStack(layout: Layout, skip = 0): Site {
  return nestedStacks(layout, presentationsOf(layout).at(-1 - skip) ?? rootOf(layout)).at(-1)!;
}

/** The top of the site's path, or else its own entry. */
export function lastOf(layout: Layout, site: Site): Cursor {
  return { site, index: (layout.get(site)!.path?.length ?? 0) - 1 };
}

/** The site's own entry, or if it has none, the first of its path. */
export function firstOf(site: Site): Cursor {
  return { site, index: site.kind === 'stack' ? 0 : -1 };
}

export function topOf(layout: Layout, stack: Site): Cursor | undefined {
  const site = screensOf(layout, stack).at(-1);
  return site && lastOf(layout, site);
}

export function entryAt(layout: Layout, { site, index }: Cursor): Pick<Slot, 'key' | 'params'> {
  const slot = layout.get(site)!;
  return slot.path?.[index] ?? slot;
}

/** The site that declares the entry's screen. */
export function siteAt(layout: Layout, { site, index }: Cursor): Site {
  return index < 0 ? site : pathSite(site, layout.get(site)!.path![index]!.name);
}

/** One for each site, and one for each entry of its path. */
export function countEntries(layout: Layout, sites: readonly Site[]): number {
  return sites.reduce((count, site) => count + 1 + (layout.get(site)!.path?.length ?? 0), 0);
}

/** How many entries these sites put on their stack. */
function countShown(layout: Layout, sites: readonly Site[]): number {
  return countEntries(layout, sites) - sites.filter(({ kind }) => kind === 'stack').length;
}

export function depthOf(layout: Layout, stack: Site): number {
  return countShown(
    layout,
    screensOf(layout, stack).filter((site) => !indexOf(site)),
  );
}

/** True when the entry is one of those before the last column of the innermost split of its stack. */
export function isColumn(layout: Layout, { site, index }: Cursor): boolean {
  const screens = screensOf(layout, site.stack);
  const split = screens.findLast(({ options }) => options.split);
  if (!split || isAfter(split, site)) return false;
  const between = screens.filter((each) => !isAfter(split, each) && isAfter(site, each));
  return countShown(layout, between) + index - firstOf(site).index < split.options.split! - 1;
}

/** True when one of the site's entries marks the end of its flow. `from` is an index on its path, or -1 for them all. */
export function holdsEnd(layout: Layout, site: Site, from = -1): boolean {
  if (from < 0 && site.isEnd) return true;
  const path = site.owner?.rest && layout.get(site)!.path;
  return (
    !!path &&
    listsRow(site, ({ returnable }) => returnable === false) &&
    path.some(({ name }, index) => index >= from && pathSite(site, name).isEnd)
  );
}

/** The root or the presentation that shows a stack. Nothing shows one inside a tab that is not selected. */
function layerOf(layout: Layout, stack: Site): Site | undefined {
  if (stack.kind !== 'tab') return stack;
  return selectedTab(layout, stack.parent!) === stack ? layerOf(layout, stack.parent!.stack) : undefined;
}

/** The sites on show or covered by others on show, bottom first: all but those of tabs that are not selected. */
export function visibleSites(layout: Layout): Site[] {
  return [rootOf(layout), ...presentationsOf(layout)].flatMap((layer) =>
    sitesOf(layout, (site) => layerOf(layout, site.stack) === layer),
  );
}

/** The site and index of the entry with this key. It looks from the top, where callers nearly always are. */
export function findKey(layout: Layout, key: number): Cursor | undefined {
  for (const [site, slot] of layout) if (slot.key === key) return { site, index: -1 };
  for (const [site, { path }] of layout) {
    const index = path?.findLastIndex((entry) => entry.key === key) ?? -1;
    if (index >= 0) return { site, index };
  }
  return undefined;
}

/** How many entries of two paths are the very same from the start. */
export function unchangedLength(a: readonly PathEntry[] = [], b: readonly PathEntry[] = []): number {
  // An entry is copied when anything under it changes, so the first match from the top settles it.
  let length = Math.min(a.length, b.length);
  while (length && a[length - 1] !== b[length - 1]) length--;
  return length;
}

/** How many entries two paths share from the start, though their params may have changed. */
export function sharedLength(a: readonly PathEntry[] = [], b: readonly PathEntry[] = []): number {
  let length = unchangedLength(a, b);
  while (a[length] && a[length]!.key === b[length]?.key) length++;
  return length;
}

/** True when the site is active in both layouts, as the same entry. */
export function isKept(before: Layout, after: Layout, site: Site): boolean {
  return before.has(site) && before.get(site)!.key === after.get(site)?.key;
}

export function isSameLayout(a: Layout, b: Layout): boolean {
  if (a.size !== b.size) return false;
  for (const [site, slot] of a) if (b.get(site) !== slot) return false;
  return true;
}
