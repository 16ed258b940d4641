import { fallbackOf, isWithin, ownerOf, type App, type Site } from '../flow/sites.ts';
import { Invalid, type Params } from '../params.ts';
import { paramsFor, type Draft, type PathStop } from '../plan/draft.ts';
import { screensOf } from '../plan/layout.ts';
import { formatQuery, type Address } from './address.ts';
import { claim, readLink, type Piece } from './match.ts';
import { matchLink } from './routes/match-routes.ts';

export const stopOf = ({ site, params }: Piece): PathStop => ({ name: site.name, params });

/**
 * Makes the stack just what the pieces say. Returns the site that is then on top, or whose path is. An ancestor that
 * the URL does not spell keeps the params that it holds, unless `changesTo` has others for it.
 */
export function build(
  draft: Draft,
  pieces: readonly Piece[],
  changesTo?: (ancestor: Site) => Params | undefined,
): Site {
  const last = pieces.at(-1)!.site;
  const target = ownerOf(last);
  for (const site of target.chain.slice(1)) {
    const { pattern } = site;
    const isSpelled = pattern?.keys.length || pattern?.segments.length || pattern?.kind === 'route' || site === last;
    const spelled = isSpelled ? pieces.find((piece) => piece.site === site) : undefined;
    draft.enter(site, spelled?.params ?? changesTo?.(site) ?? draft.layout.get(site)?.params ?? paramsFor(site));
    draft.setPath(site, 0, pieces.filter((piece) => site.pathScreens.includes(piece.site)).map(stopOf));
  }
  const first = screensOf(draft.layout, target.stack).find((site) => isWithin(site, target));
  if (first && first !== target) draft.popTo({ site: first, index: -1 });
  else draft.clearAbove(target);
  return target;
}

/** The screens that a URL spells out, or else the not-found screen. The draft is told what of the URL is left over. */
export function piecesAt(draft: Draft, app: App, { segments, query, fragment }: Address): readonly Piece[] {
  const link = readLink(segments, query);
  const pieces = matchLink(app, link);
  const unclaimed = formatQuery(claim(link, pieces?.at(-1), query));
  draft.urlExtras = (pieces ? unclaimed : '') + fragment;
  if (pieces) return pieces;
  const url = `/${segments.join('/')}${unclaimed}`;
  const site = fallbackOf(app);
  if (!site) throw new Invalid(`No screen has the URL ${url}. Give a screen \`url: '*'\` to show for such links.`);
  draft.isNotFound = true;
  return [{ site, params: { url } }];
}
