// Where in the app a screen with a `route` goes, since its URL says nothing of what lies under it.
import type { Mark } from '../../flow/marks.ts';
import { followersOf, ownerOf, pathSite, type App, type Site } from '../../flow/sites.ts';
import { isEqual, NO_PARAMS, type Params } from '../../params.ts';
import { paramsFor, type Draft, type PathStop } from '../../plan/draft.ts';
import { frontStack, presentationsOf, visibleSites, type Cursor } from '../../plan/layout.ts';
import { add, findSite, reveal } from '../../plan/verbs.ts';
import type { Address } from '../address.ts';
import type { Piece } from '../match.ts';
import { build, piecesAt, stopOf } from '../open.ts';
import { prefixingOf } from './locale-prefix.ts';
import { matchOverlays } from './match-routes.ts';
import { keysInPath, without } from './read-route.ts';

/** A route spells no ancestors, so each takes those of the route's params that its own path names. */
export function inherited(ancestor: Mark, params: unknown): Params {
  const keys = keysInPath(ancestor);
  return without((params ?? NO_PARAMS) as Params, (key) => !keys.includes(key));
}

/** True for a screen that has one URL on whichever path it is. */
function isShared({ kind, options }: Site): boolean {
  return kind === 'path' && !!options.route;
}

/**
 * Pushes a shared screen, and the pieces after it, on the caller's path or else the frontmost that takes them. One that
 * is on top already stays. Returns the path's owner, or nothing when no path is in front that could take it.
 */
function pushShared(draft: Draft, stops: readonly PathStop[], caller?: Cursor): Site | undefined {
  const { name, params } = stops[0]!;
  const takes = (site: Site): boolean => stops.every((stop) => pathSite(site, stop.name));
  const owner = caller && takes(caller.site) ? caller.site : visibleSites(draft.layout).findLast(takes);
  if (!owner) return undefined;
  const { path = [] } = draft.layout.get(owner)!;
  const length = owner === caller?.site ? caller.index + 1 : path.length;
  const index = path.findLastIndex((entry, i) => i < length && isShared(pathSite(owner, entry.name)));
  const isThere = path[index]?.name === name && isEqual(path[index].params, params);
  const mayFollow = followersOf(owner, path[length - 1]?.name).includes(pathSite(owner, name));
  if (!isThere && (draft.isCold || !mayFollow)) return undefined;
  draft.clearAbove(owner);
  draft.setPath(owner, isThere ? index : length, stops);
  draft.target = pathSite(owner, name);
  return owner;
}

/** Does what `go` does for a shared screen. False when it is not one, or no path in front takes it. */
export function goShared(draft: Draft, site: Site, params: unknown, caller: Cursor | undefined): boolean {
  const owner = isShared(site) && pushShared(draft, [{ name: site.name, params: paramsFor(site, params) }], caller);
  if (owner) reveal(draft, owner);
  return !!owner;
}

/** Puts the screens that `under` names before the first piece. */
function withUnder(app: App, pieces: readonly Piece[]): readonly Piece[] {
  const { site, params } = pieces[0]!;
  const { under } = site.options;
  const target = typeof under === 'function' ? under({ params }) : under && { screen: under, params: undefined };
  if (!target) return pieces;
  const below = findSite(app, target.screen, site);
  const lower = withUnder(app, [{ site: below, params: paramsFor(below, target.params ?? inherited(below, params)) }]);
  const owner = ownerOf(lower.at(-1)!.site);
  return [...lower, ...pieces.map((piece) => ({ ...piece, site: findSite(app, piece.site.name, owner) }))];
}

/** Builds the stack, and gives each ancestor the params that the first piece has for it. */
function buildWithAncestors(draft: Draft, pieces: readonly Piece[]): Site {
  return build(draft, pieces, (ancestor) => {
    const held = draft.layout.get(ancestor)?.params;
    const given = inherited(ancestor, pieces[0]!.params);
    return held && isEqual(held, { ...held, ...given }) ? undefined : paramsFor(ancestor, given);
  });
}

/** A flow that runs in several places has its routes in each. Its sites are numbered alike there. */
function nearFront(draft: Draft, app: App, pieces: readonly Piece[]): readonly Piece[] {
  const first = pieces[0]!.site;
  if (!first.options.route || isShared(first)) return pieces;
  const shift = findSite(app, first.name, frontStack(draft.layout)).order - first.order;
  return pieces.map(({ site, params }) => ({ site: app.sites[site.order + shift]!, params }));
}

/** Opens a URL that may hold a locale, a route and overlays. */
export function openRouted(draft: Draft, app: App, { segments, query, fragment }: Address): void {
  for (const site of draft.layout.keys()) segments = prefixingOf(site)?.take(draft, site, segments) ?? segments;
  const { overlays, rest } = matchOverlays(app, query);
  const pieces = piecesAt(draft, app, { segments, query: rest, fragment });
  if (pieces.length) {
    const target =
      (isShared(pieces[0]!.site) && pushShared(draft, pieces.map(stopOf))) ||
      buildWithAncestors(draft, withUnder(app, nearFront(draft, app, pieces)));
    reveal(draft, target, true);
    for (const site of presentationsOf(draft.layout))
      if (!target.chain.includes(site) && !overlays.some((each) => each.site.name === site.name)) draft.remove(site);
    draft.target = target;
  }
  for (const { site, params } of overlays)
    add(draft, findSite(app, site.name, frontStack(draft.layout)), params, undefined);
}
