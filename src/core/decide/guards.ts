import type { Rule } from '../flow/marks.ts';
import { bySite, listsRow, pathSite, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import { selectedTab, sharedLength, sitesOf, unchangedLength, type Cursor, type Layout } from '../plan/layout.ts';

/** One guard, on one entry. */
export interface EntryGuard extends Cursor {
  readonly rule: Rule;
  /** The site whose row has the guard: `site` itself, or a screen of its path. */
  readonly screen: Site;
  readonly key: number;
  readonly params: Params;
  readonly isLeaving: boolean;
}

/** The leave guards that components have put on their own entries, by key. */
export type OwnGuards = ReadonlyMap<number, readonly Rule[]>;

/**
 * The enter guards of a site's entries, outermost first, or with `own` their leave guards. `from` is an index on its
 * path, or -1 to include the site itself.
 */
export function guardsOf(layout: Layout, site: Site, from: number, own?: OwnGuards): EntryGuard[] {
  const slot = layout.get(site)!;
  const isLeaving = !!own;
  const rulesOf = (screen: Site): readonly Rule[] => (isLeaving ? screen.leave : screen.enter);
  const guards: EntryGuard[] = [];
  // A path with nothing to guard it is passed over, so that its depth costs nothing.
  const path =
    slot.path && (own?.size || listsRow(site, (row) => !!(isLeaving ? row.leave : row.enter))) ? slot.path : [];
  for (let index = from; index < path.length; index++) {
    const { key, params } = path[index] ?? slot;
    const screen = index < 0 ? site : pathSite(site, path[index]!.name);
    for (const rule of rulesOf(screen).concat(own?.get(key) ?? []))
      guards.push({ site, index, rule, screen, key, params, isLeaving });
  }
  return guards;
}

/** The first of the site's entries that `after` takes away: -1 for the site itself, or an index on its path. */
export function firstRemoved(before: Layout, after: Layout, site: Site): number {
  const slot = before.get(site)!;
  const later = after.get(site);
  return slot.key === later?.key ? sharedLength(slot.path, later.path) : -1;
}

/** The leave guards of the entries that go, innermost first. */
export function leaveGuards(before: Layout, after: Layout, own: OwnGuards): EntryGuard[] {
  return sitesOf(before, (site) => before.get(site) !== after.get(site))
    .flatMap((site) => guardsOf(before, site, firstRemoved(before, after, site), own))
    .sort((a, b) => bySite(b.site, a.site) || b.index - a.index);
}

/** The enter guards of the tabs that get selected and the entries that come or get other params, outermost first. */
export function enterGuards(before: Layout, after: Layout): EntryGuard[] {
  const isSelected = (tab: Site, layout: Layout): boolean =>
    layout.has(tab) && selectedTab(layout, tab.parent!) === tab;
  const isChanged = (site: Site): boolean =>
    site.kind === 'tab'
      ? site.enter.length > 0 && isSelected(site, after) && !isSelected(site, before)
      : before.get(site) !== after.get(site);
  return sitesOf(after, isChanged).flatMap((site) => {
    const old = site.kind === 'tab' ? undefined : before.get(site);
    const { params, key, path } = after.get(site)!;
    const from = old?.key === key && old.params === params ? unchangedLength(old.path, path) : -1;
    return guardsOf(after, site, from).filter((guard) => {
      const earlier = old?.path?.[guard.index];
      return earlier?.key !== guard.key || earlier.params !== guard.params;
    });
  });
}
