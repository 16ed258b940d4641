// Turns a URL into a place. A `route` says nothing of what lies under its screen, so that is worked out here.
import { counterpart, fallbackOf, findSite, isWithin, ownerOf, type App, type Site } from '../flow/sites.ts';
import { Invalid, NO_PARAMS } from '../params.ts';
import { add, coversOf, routedLayerOf, selectTabsOf } from '../plan/add.ts';
import { build, isShared, pushShared, type Goal, type Piece } from '../plan/build.ts';
import type { Draft } from '../plan/draft.ts';
import { fullName } from '../plan/full-names.ts';
import { frontStack, presentationsOf, topOf } from '../plan/layout.ts';
import { inherited, paramsFor } from '../plan/site-params.ts';
import { formatQuery, type Address } from './address.ts';
import { takeCarried } from './carried-query.ts';
import { claim, nameOfPart, readLink } from './match.ts';
import { prefixingOf } from './routes/locale-prefix.ts';
import { matchLink, matchOverlays } from './routes/match-routes.ts';

/** The screens that a URL spells out, or else the not-found screen, and the parts of its query that are left over. */
function piecesAt(
  draft: Draft,
  app: App,
  segments: readonly string[],
  query: readonly string[],
): [readonly Piece[], string[]] {
  const link = readLink(segments, query);
  const pieces = matchLink(app, link);
  const unclaimed = claim(link, pieces?.at(-1), query);
  if (pieces) return [pieces, unclaimed];
  const url = `/${segments.join('/')}${formatQuery(unclaimed)}`;
  const site = fallbackOf(app);
  if (!site) throw new Invalid(`No screen has the URL ${url}. Give a screen \`url: '*'\` to show for such links.`);
  draft.isNotFound = true;
  return [[{ site, params: { url } }], []];
}

/** What `under` puts beneath the first piece. Its own row says, or else the nearest flow or presentation around it. */
function goalUnder({ pieces: [first], offered }: Goal): Goal | undefined {
  const { site, params } = first!;
  const row = site.pattern?.kind === 'piece' ? undefined : site.chain.findLast(({ options }) => options.under);
  const under = row?.options.under;
  const screen = site.name.slice(row?.prefix.length);
  const target =
    typeof under === 'function' ? under({ screen, params }) : under && { screen: under, params: undefined };
  if (!target) return undefined;
  const below = findSite(fullName(row!.owner!, target.screen), row!);
  const all = { ...offered, ...target.params };
  return { pieces: [{ site: below, params: paramsFor(below, target.params ?? inherited(below, all)) }], offered: all };
}

/** A flow that runs in several places has its routes in each. */
function nearFront(draft: Draft, goal: Goal): Goal {
  const first = goal.pieces[0]!.site;
  const isMovable = !isShared(first) && goal.pieces.every(({ site }) => isWithin(site, first));
  const near = isMovable ? findSite(first.name, frontStack(draft.layout)) : first;
  if (near === first) return goal;
  return { ...goal, pieces: goal.pieces.map(({ site, params }) => ({ site: counterpart(site, first, near), params })) };
}

/** Builds a goal over what `under` names. A presentation leaves the user's own page under it. Returns the site on top. */
function buildOverUnder(draft: Draft, goal: Goal): Site {
  const first = goal.pieces[0]!.site;
  const layer = routedLayerOf(first);
  const below = goalUnder(goal);
  const isWanted = below && (draft.isCold || !layer || isWithin(below.pieces[0]!.site, layer));
  const lower = isWanted ? buildOverUnder(draft, below) : undefined;
  const caller = lower && topOf(draft.layout, lower.stack);
  const scope = { layer: lower || !draft.isCold ? layer : undefined };
  const target = (caller && pushShared(draft, goal, { caller, isOnCaller: true })) ?? build(draft, goal, scope);
  selectTabsOf(draft, target, scope.layer);
  return target;
}

function show(draft: Draft, pieces: readonly Piece[]): Site {
  const { site, params } = pieces[0]!;
  if (site.pattern?.kind !== 'route') return buildOverUnder(draft, { pieces, offered: NO_PARAMS });
  const goal = nearFront(draft, { pieces, offered: params });
  const pushed = isShared(goal.pieces[0]!.site) && pushShared(draft, goal);
  if (!pushed) return buildOverUnder(draft, goal);
  selectTabsOf(draft, pushed, routedLayerOf(pushed));
  return pushed;
}

/** Turns a URL into a whole place: its locale, its tab, its stack with every ancestor, and its presentations. */
export function openAddress(draft: Draft, app: App, { segments, query, fragment }: Address): void {
  for (const site of draft.layout.keys()) segments = prefixingOf(site)?.take(draft, site, segments) ?? segments;
  const { overlays, rest } = matchOverlays(app, query);
  const [pieces, unclaimed] = piecesAt(draft, app, segments, rest);
  let carried: string[] = [];
  // In an app where no screen claims `/`, that URL asks for nothing.
  if (pieces.length) {
    const before = presentationsOf(draft.layout);
    const top = show(draft, pieces);
    const target = (draft.target = ownerOf(top));
    if (pieces[0]!.site.pattern?.kind === 'route')
      carried = takeCarried(
        draft,
        top.chain.findLast(({ pattern }) => pattern?.kind === 'route') ?? top,
        readLink([], rest),
      );
    // A link closes the other presentations, unless they lie under its own and that was open already.
    const isInside = !draft.isCold && before.some((site) => target.chain.includes(site));
    for (const site of isInside ? coversOf(draft, target) : before)
      if (!target.chain.includes(site) && !overlays.some((each) => each.site.name === site.name)) draft.remove(site);
  }
  draft.urlExtras = formatQuery(unclaimed.filter((part) => !carried.includes(nameOfPart(part)))) + fragment;
  for (const { site, params } of overlays) add(draft, findSite(site.name, frontStack(draft.layout)), params, undefined);
}
