// The two things that every verb and link is made of: adding a site to a draft, and bringing it into view.
import { counterpart, isListed, isPathItem, isWithin, pathOwnerOf, type Site } from '../flow/sites.ts';
import { Invalid } from '../params.ts';
import type { Draft } from './draft.ts';
import { presentationsOf, siteAt, type Cursor } from './layout.ts';
import { entryOn, setPathAfter } from './paths.ts';
import { inherited, offeredBy, paramsFor, targetParams } from './site-params.ts';

/**
 * Adds a screen to its parent: on the parent's path after the caller, or as a state. One in a flow that a path lists
 * comes with a new entry of that flow. With `renews`, the params are also for ancestors that are there already.
 */
export function add(draft: Draft, site: Site, params: unknown, caller: Cursor | undefined, renews = false): Site {
  const item = site.chain.find(isPathItem);
  const offered = offeredBy(site, params);
  if (site.kind === 'stack') {
    const names = site.listed.slice(0, 3).map((name) => `"${site.prefix + name}"`);
    throw new Invalid(
      `"${site.name}" has no screen of its own. Push one that its \`stack\` lists, such as ${names.join(', ')}.`,
    );
  }
  if (!item) {
    draft.enterAncestors(site, offered, renews);
    if (caller && isWithin(site, caller.site) && draft.layout.has(caller.site)) setPathAfter(draft, caller, []);
    draft.enter(site, targetParams(site, params));
    return (draft.target = site);
  }
  const owner = pathOwnerOf(item);
  draft.enterAncestors(owner.pathSite(item.name)!, offered, renews);
  const after = caller && draft.layout.has(caller.site) ? entryOn(owner, caller) : undefined;
  // A column of a split pushes in place of the rest of its own flow too.
  if (after?.site.child && caller!.site.stack === owner.stack) draft.popTo(caller!, after.site);
  draft.clearStates(owner);
  const own = item === site ? targetParams(site, params) : paramsFor(item, inherited(item, offered));
  const [entry] = setPathAfter(draft, after ?? { site: owner, index: -1 }, [{ name: item.name, params: own }]);
  if (item === site) return (draft.target = siteAt(draft.layout, entry!));
  return add(draft, counterpart(site, item, entry!.site), params, undefined, renews);
}

/** The same site in a new entry of the innermost flow on a path that holds it, if one does. */
export function inNewEntry(site: Site): Site | undefined {
  const flow = site.chain.findLast((each) => each.child && each.level !== undefined);
  return flow && !isListed(flow) ? counterpart(site, flow, flow.parent!.pathSite(flow.name)!) : undefined;
}

/** The presentation that a site with a `route` is in. It opens over whatever page is showing. */
export function routedLayerOf({ chain }: Site): Site | undefined {
  const start = chain.findIndex(({ options }) => options.present);
  const isRouted = chain.slice(start).some(({ kind, pattern }) => kind === 'stack' || pattern?.kind === 'route');
  return start >= 0 && isRouted ? chain[start] : undefined;
}

/** Selects the tabs that an active site is in, or only those inside `layer`. */
export function selectTabsOf(draft: Draft, site: Site, layer?: Site): void {
  for (const tab of site.chain) {
    if (tab.kind !== 'tab' || (layer && !isWithin(tab, layer))) continue;
    draft.select(tab);
    draft.clearAbove(tab.parent!);
  }
}

/** The presentations that lie over an active site. */
export function coversOf({ layout }: Draft, { chain }: Site): Site[] {
  const presented = presentationsOf(layout);
  return presented.slice(presented.findLastIndex((site) => chain.includes(site)) + 1);
}
