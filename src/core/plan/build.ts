// Builds the stack that a link or `go` asks for.
import {
  counterpart,
  isLevel,
  isListed,
  isPathItem,
  isWithin,
  ownerOf,
  pathOwnerOf,
  type Site,
} from '../flow/sites.ts';
import { isEqual, type Params } from '../params.ts';
import type { Draft, PathStop } from './draft.ts';
import { entryAt, firstOf, screensOf, siteAt, visibleSites, type Cursor, type Layout } from './layout.ts';
import { endOf, entryBefore, entryOn, nameOn, setPathAfter, takesNext } from './paths.ts';
import { differsFrom, inherited, paramsFor } from './site-params.ts';

/** A screen, tab or flow that a URL speaks of. */
export interface Piece {
  readonly site: Site;
  readonly params: Params;
}

/** What to show: the pieces, outermost first, and the params that sites under them may take. */
export interface Goal {
  readonly pieces: readonly Piece[];
  readonly offered: Params;
}

/** The pieces that make one entry of a path: one for a screen, and for a flow its own and those inside it. */
interface Item {
  readonly site: Site;
  readonly pieces: Piece[];
}

function itemsOn(owner: Site, pieces: readonly Piece[]): Item[] {
  const items: Item[] = [];
  for (const piece of pieces) {
    const site = isWithin(piece.site, owner) && piece.site.chain[owner.chain.length];
    if (!site || !isPathItem(site)) continue;
    const before = items.at(-1)?.pieces.at(-1)!.site;
    const isInside = before && site.child && isWithin(before, site) && continues(before, piece.site);
    if (isInside) items.at(-1)!.pieces.push(piece);
    else items.push({ site, pieces: [piece] });
  }
  return items;
}

/** True when `next` can lie over `site` with no new entry of the outermost flow that holds both. */
function continues(site: Site, next: Site): boolean {
  const [, ...inner] = site.chain.filter(isListed);
  const holders = [ownerOf(site), ...inner.map(({ parent }) => parent!)];
  return holders.some((holder) => next !== holder && isWithin(next, holder));
}

function stopOf({ site, pieces: [first] }: Item, offered: Params): PathStop {
  return { name: site.name, params: first!.site === site ? first!.params : paramsFor(site, inherited(site, offered)) };
}

/** Puts items on a path, and builds what they spell inside their flows. Returns the site of the last piece. */
function putItems(draft: Draft, after: Cursor, items: readonly Item[], stops: PathStop[], offered: Params): Site {
  let top = after.site;
  for (const [i, cursor] of setPathAfter(draft, after, stops).entries()) {
    const { site, pieces } = items[i]!;
    const inside = (piece: Piece): Piece => ({ ...piece, site: counterpart(piece.site, site, cursor.site) });
    top = site.child
      ? build(draft, { pieces: pieces.map(inside), offered }, { flow: cursor.site })
      : siteAt(draft.layout, cursor);
  }
  return top;
}

interface Scope {
  /** An entry of a flow on a path, inside which to build. What lies over it stays. */
  readonly flow?: Site;
  /** A presentation under which all stays as it is, as far as the chart lets it. */
  readonly layer?: Site | undefined;
}

/**
 * Makes the stack just what the pieces say, and returns the site of the last. An ancestor that they do not spell keeps
 * the params that it holds, unless it is offered others.
 */
export function build(draft: Draft, { pieces, offered }: Goal, { flow, layer }: Scope = {}): Site {
  const last = pieces.at(-1)!.site;
  let top = flow ?? last;
  for (const site of last.chain.slice(flow?.chain.length ?? 1)) {
    if (isPathItem(site)) break;
    const { pattern } = site;
    const isSpelled = pattern?.keys.length || pattern?.segments.length || pattern?.kind === 'route' || site === last;
    const spelled = isSpelled ? pieces.find((piece) => piece.site === site)?.params : undefined;
    const held = draft.layout.get(site)?.params;
    draft.enter(
      site,
      spelled ?? (held && !differsFrom(site, held, offered) ? held : paramsFor(site, inherited(site, offered))),
    );
    if (flow && site.kind === 'tab') draft.select(site);
    top = site;
    const items = itemsOn(site, pieces);
    if (!site.listed.length || (layer && !items.length && !isWithin(site, layer))) continue;
    const isEnd = items.at(-1)?.pieces.at(-1)!.site === last;
    if (isEnd) draft.clearStates(site, flow);
    const stops = items.map((item) => stopOf(item, offered));
    const end = putItems(draft, { site, index: -1 }, items, stops, offered);
    if (isEnd) return end;
  }
  const first = screensOf(draft.layout, top.stack).find((site) => isWithin(site, top));
  if (first && first !== top) draft.popTo(firstOf(first), flow);
  else draft.clearAbove(top, flow);
  return top;
}

/** True for a screen that has one URL on whichever path it is, and for anything in a flow that a path lists. */
export function isShared(site: Site): boolean {
  return (site.kind === 'path' && !!site.options.route) || site.chain.some(isListed);
}

/** True when the URL of `site` begins as that of `other` does, up to its last param. */
function beginsLike(site: Site, other: Site): boolean {
  const segments = other.pattern?.segments ?? [];
  const start = segments.slice(0, segments.findLastIndex(({ fixed }) => !fixed) + 1);
  return start.length > 0 && start.every(({ text }, i) => text === site.pattern?.segments[i]?.text);
}

/**
 * True when the entry of a flow was started with other params than a request for `site`, inside it, offers. What is on
 * a path in the flow can be about anything, so its `id` is the flow's only if its URL says so.
 */
export function isOtherRun(layout: Layout, flow: Site, site: Site, offered: Params): boolean {
  const inside = site.chain.slice(flow.chain.length);
  const end = inside.findIndex(({ isInitial }) => !isInitial);
  return [flow, ...inside.slice(0, end < 0 ? undefined : end)].some(
    (each) =>
      layout.has(each) &&
      differsFrom(each, layout.get(each)!.params, offered) &&
      (!inside.some(isPathItem) || beginsLike(site, each)),
  );
}

/** The entry that stands for an item already: the one on top, or one with only screens that have no route over it. */
function findShown(layout: Layout, top: Cursor, { site, pieces: [first] }: Item, offered: Params): Cursor | undefined {
  let at: Cursor | undefined = top;
  while (at && at.index >= 0 && !isShared(siteAt(layout, at))) at = entryBefore(layout, at);
  if (!at || nameOn(layout, at) !== site.name) return undefined;
  const isSame =
    first!.site === site
      ? isEqual(entryAt(layout, at).params, first!.params)
      : !isOtherRun(layout, at.site, counterpart(first!.site, site, at.site), offered);
  return isSame ? at : undefined;
}

interface Pushing {
  readonly caller?: Cursor | undefined;
  /** While the page loads, a link only stays where it is already. This pushes even then, but only after the caller. */
  readonly isOnCaller?: boolean;
}

/**
 * Pushes a shared screen or flow, and the pieces after it, on the caller's path or else the frontmost that takes them.
 * One that is on top already stays. Returns the site of the last piece, or nothing when no path in front can take it.
 */
export function pushShared(
  draft: Draft,
  { pieces, offered }: Goal,
  { caller, isOnCaller }: Pushing = {},
): Site | undefined {
  const { layout } = draft;
  for (const listed of pieces[0]!.site.chain.filter(isPathItem).reverse()) {
    const items = itemsOn(listed.parent!, pieces);
    if (items.flatMap((item) => item.pieces).length < pieces.length) continue;
    const takes = (owner: Site): boolean =>
      owner === pathOwnerOf(owner) && items.every(({ site }) => owner.pathSite(site.name));
    const own = caller?.site.chain.findLast((site) => takes(site) && entryOn(site, caller));
    const owner = own ?? (isOnCaller ? undefined : visibleSites(layout).findLast(takes));
    if (!owner) continue;
    const top = (own && entryOn(own, caller)) ?? endOf(layout, owner);
    const shown = findShown(layout, top, items[0]!, offered);
    const isWelcome = isOnCaller ?? (!draft.isCold && takesNext(layout, top, listed.name));
    // A flow around the path may be for something else than the link is.
    const flow = owner.chain.findLast((site) => site.child && isLevel(site));
    const target = counterpart(pieces[0]!.site, listed, owner.pathSite(listed.name)!);
    const isElsewhere = flow && isOtherRun(layout, flow, target, offered);
    if (isElsewhere || !(shown ?? isWelcome)) continue;
    const stops = items.map((item, i) =>
      shown && !i ? { name: listed.name, params: entryAt(layout, shown).params } : stopOf(item, offered),
    );
    draft.clearStates(owner);
    return putItems(draft, shown ? entryBefore(layout, shown)! : top, items, stops, offered);
  }
  return undefined;
}
