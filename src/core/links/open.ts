// Turns a URL into a place. A `route` says nothing of what lies under its screen, so that is worked out here.
import { ownerOf, type App, type Site } from '../flow/sites.ts';
import { isEqual } from '../params.ts';
import { paramsFor, type Draft } from '../plan/draft.ts';
import { frontStack, presentationsOf } from '../plan/layout.ts';
import { isShared, pushShared } from '../plan/shared-screens.ts';
import { add, findSite, reveal } from '../plan/verbs.ts';
import type { Address } from './address.ts';
import type { Piece } from './match.ts';
import { build, piecesAt, stopOf } from './pieces.ts';
import { prefixingOf } from './routes/locale-prefix.ts';
import { matchOverlays } from './routes/match-routes.ts';
import { inherited } from './routes/read-route.ts';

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

/** Turns a URL into a whole place: its locale, its tab, its stack with every ancestor, and its presentations. */
export function openAddress(draft: Draft, app: App, { segments, query, fragment }: Address): void {
  for (const site of draft.layout.keys()) segments = prefixingOf(site)?.take(draft, site, segments) ?? segments;
  const { overlays, rest } = matchOverlays(app, query);
  const pieces = piecesAt(draft, app, { segments, query: rest, fragment });
  // In an app where no screen claims `/`, that URL asks for nothing.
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
