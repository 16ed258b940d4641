import { fallbackOf, isWithin, type App, type Site } from '../flow/sites.ts';
import { Invalid, isEqual } from '../params.ts';
import { inherited, paramsFor, type Draft, type PathStop } from '../plan/draft.ts';
import { frontStack, presentationsOf, screensOf } from '../plan/layout.ts';
import { add, findSite, isShared, pushShared, reveal } from '../plan/verbs.ts';
import { formatQuery, type Address } from './address.ts';
import { prefixingOf } from './locale-prefix.ts';
import { matchAddress, type Piece } from './match.ts';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

const ownerOf = (site: Site): Site => (site.kind === 'path' ? site.parent! : site);

const stopOf = ({ site, params }: Piece): PathStop => ({ name: site.name, params });

/** Puts the screens that `under` names before the first piece. */
function withAncestors(app: App, pieces: readonly Piece[]): readonly Piece[] {
  const { site, params } = pieces[0]!;
  const { under } = site.options;
  const target = typeof under === 'function' ? under({ params }) : under && { screen: under, params: undefined };
  if (!target) return pieces;
  const below = findSite(app, target.screen, site);
  const ancestors = withAncestors(app, [
    { site: below, params: paramsFor(below, target.params ?? inherited(below, params)) },
  ]);
  const owner = ownerOf(ancestors.at(-1)!.site);
  return [...ancestors, ...pieces.map((piece) => ({ ...piece, site: findSite(app, piece.site.name, owner) }))];
}

/** A flow that runs in several places has its routes in each. Its sites are numbered alike there. */
function nearFront(draft: Draft, app: App, pieces: readonly Piece[]): readonly Piece[] {
  const first = pieces[0]!.site;
  if (!first.options.route || isShared(first)) return pieces;
  const shift = findSite(app, first.name, frontStack(draft.layout)).order - first.order;
  return pieces.map(({ site, params }) => ({ site: app.sites[site.order + shift]!, params }));
}

/** Makes the stack just what the pieces say. Returns the site that is then on top, or whose path is. */
function build(draft: Draft, pieces: readonly Piece[]): Site {
  const last = pieces.at(-1)!.site;
  const target = ownerOf(last);
  for (const site of target.chain.slice(1)) {
    const { pattern } = site;
    const isSpelled = pattern?.keys.length || pattern?.segments.length || pattern?.kind === 'route' || site === last;
    const spelled = isSpelled ? pieces.find((piece) => piece.site === site)?.params : undefined;
    // An ancestor whose params the URL does not hold keeps those that it has.
    const held = draft.layout.get(site)?.params;
    const given = inherited(site, pieces[0]!.params);
    draft.enter(site, spelled ?? (held && isEqual(held, { ...held, ...given }) ? held : paramsFor(site, given)));
    draft.setPath(site, 0, pieces.filter((piece) => site.pathScreens.includes(piece.site)).map(stopOf));
  }
  const first = screensOf(draft.layout, target.stack).find((site) => isWithin(site, target));
  if (first && first !== target) draft.popTo({ site: first, index: -1 });
  else draft.clearAbove(target);
  return target;
}

/** Turns a URL into a whole place: its tab, its stack with every ancestor, and its presentations. */
export function openAddress(draft: Draft, app: App, { segments, query, fragment }: Address): void {
  for (const site of draft.layout.keys()) segments = prefixingOf(site)?.take(draft, site, segments) ?? segments;
  const { overlays, ...matched } = matchAddress(app, segments, query);
  let { pieces, unclaimed } = matched;
  if (!pieces) {
    const url = `/${segments.join('/')}${formatQuery(unclaimed)}`;
    const site = fallbackOf(app);
    if (!site)
      throw new Invalid(
        `No screen has the URL ${url}.`,
        process.env.NODE_ENV !== 'production' && "Give a screen `url: '*'` to show for such links.",
      );
    pieces = [{ site, params: { url } }];
    unclaimed = [];
    draft.isNotFound = true;
  }
  draft.leftovers = formatQuery(unclaimed) + fragment;
  // In an app where no screen claims `/`, that URL asks for nothing.
  if (pieces.length) {
    const target =
      (isShared(pieces[0]!.site) && pushShared(draft, pieces.map(stopOf))) ||
      build(draft, withAncestors(app, nearFront(draft, app, pieces)));
    reveal(draft, target, true);
    for (const site of presentationsOf(draft.layout))
      if (!target.chain.includes(site) && !overlays.some((each) => each.site.name === site.name)) draft.remove(site);
    draft.target = target;
  }
  for (const { site, params } of overlays)
    add(draft, findSite(app, site.name, frontStack(draft.layout)), params, undefined);
}
