import type { AnyMachineSnapshot } from 'xstate';
import type { Host } from '../flow/host.ts';
import type { Rule } from '../flow/marks.ts';
import { pathSite, type Site } from '../flow/sites.ts';
import { evaluateGuard } from '../flow/xstate-internals.ts';
import type { Params } from '../params.ts';
import type { Target } from '../request.ts';
import type { Draft } from '../plan/draft.ts';
import { holdsEnd, selectedTab, sharedLength, sitesOf, type Cursor, type Layout } from '../plan/layout.ts';

/** One guard, on one entry. */
export interface Checkpoint {
  readonly rule: Rule;
  readonly cursor: Cursor;
  readonly params: Params;
  readonly isLeaving: boolean;
}

/** The guards of a site's own entry and of its path from `from` on, outermost first. `from` -1 includes the site. */
export function checkpointsOf(layout: Layout, site: Site, from: number, isLeaving: boolean): Checkpoint[] {
  const { params, path = [] } = layout.get(site)!;
  const rulesOf = (screen: Site): readonly Rule[] => (isLeaving ? screen.leave : screen.enter);
  const found: Checkpoint[] =
    from < 0 ? rulesOf(site).map((rule) => ({ rule, cursor: { site, index: -1 }, params, isLeaving })) : [];
  if (from >= path.length || !site.pathScreens.some((screen) => rulesOf(screen).length)) return found;
  for (let index = Math.max(from, 0); index < path.length; index++) {
    const entry = path[index]!;
    for (const rule of rulesOf(pathSite(site, entry.name)))
      found.push({ rule, cursor: { site, index }, params: entry.params, isLeaving });
  }
  return found;
}

/** Where `layout` starts to differ from `other` at this site: -1 for the site itself, or an index on its path. */
export function firstChange(layout: Layout, other: Layout, site: Site): number {
  const slot = layout.get(site)!;
  const twin = other.get(site);
  return slot.key === twin?.key ? sharedLength(slot.path, twin.path) : -1;
}

/** True when a draft takes away the end of a flow and leaves that flow running. */
export function returnsFromEnd(draft: Draft): boolean {
  const { base, layout } = draft;
  const isReturnedFrom = (site: Site): unknown =>
    site.owner?.rest && draft.isKept(site.owner) && holdsEnd(base, site, firstChange(base, layout, site));
  return sitesOf(base, isReturnedFrom).length > 0;
}

/** Every guard that a draft must pass: leave guards, innermost first, then enter guards, outermost first. */
export function checkpointsFor({ base, layout }: Draft): Checkpoint[] {
  const points: Checkpoint[] = [];
  for (const site of sitesOf(base, (each) => base.get(each) !== layout.get(each))) {
    points.push(...checkpointsOf(base, site, firstChange(base, layout, site), true));
  }
  if (points.length > 1)
    points.sort((a, b) => b.cursor.site.order - a.cursor.site.order || b.cursor.index - a.cursor.index);
  const isSelected = (tab: Site, within: Layout): boolean =>
    within.has(tab) && selectedTab(within, tab.parent!) === tab;
  const isAdded = (site: Site): boolean =>
    site.kind === 'tab'
      ? site.enter.length > 0 && isSelected(site, layout) && !isSelected(site, base)
      : base.get(site) !== layout.get(site);
  for (const site of sitesOf(layout, isAdded)) {
    points.push(...checkpointsOf(layout, site, site.kind === 'tab' ? -1 : firstChange(layout, base, site), false));
  }
  return points;
}

/** Runs the synchronous part of a guard. One that throws is reported and counts as refusing. */
export function passes({ rule, params }: Checkpoint, snapshotOf: () => AnyMachineSnapshot, host: Host): boolean {
  const { guard } = rule;
  if (!guard) return !!rule.check;
  try {
    const snapshot = snapshotOf();
    const verdict: unknown =
      typeof guard === 'string' ? evaluateGuard(snapshot, guard, params) : guard({ context: snapshot.context, params });
    if (verdict instanceof Promise)
      throw new Error(`The guard "${rule.name}" returned a promise. Use \`check\` for async guards.`);
    return !!verdict;
  } catch (error) {
    host.report(error, { kind: 'guard' });
    return false;
  }
}

export function redirectOf({ rule: { redirect }, params }: Checkpoint, snapshotOf: () => AnyMachineSnapshot): Target {
  return typeof redirect === 'function' ? redirect({ context: snapshotOf().context, params }) : { screen: redirect! };
}

/** Names the last lap of a run of screens that guards keep sending each other to. */
export function loopError(screens: readonly string[]): Error {
  const lap = screens.slice(Math.max(0, screens.lastIndexOf(screens.at(-1)!, -2)));
  return new Error(`Redirect loop: ${lap.join(' → ')}. One of their enter guards must let the request pass.`);
}
