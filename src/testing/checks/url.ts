import {
  formatUrl,
  isEqual,
  pathSite,
  visibleSites,
  type Layout,
  type Params,
  type Site,
} from '../../core/internal.ts';
import { sketch, type Engine } from '../../core/ports/model.ts';
import { frontSite } from '../model/front.ts';
import { serialize } from '../serialize.ts';
import { messageOf } from './faults.ts';

interface Piece {
  readonly site: Site;
  readonly params: Params | undefined;
}

/** A site's entries. One that has no piece of the URL only has to be there. */
function piecesOf(layout: Layout, site: Site): Piece[] {
  const slot = layout.get(site);
  const path = (slot?.path ?? []).map(({ name, params }) => ({ site: pathSite(site, name), params }));
  return [{ site, params: site.pattern ? slot?.params : slot && {} }, ...path.filter((piece) => piece.site.pattern)];
}

const isOverlay = ({ pattern }: Site): boolean => pattern?.kind === 'overlay';

function lastWithUrl(layout: Layout): Site | undefined {
  return visibleSites(layout).findLast((each) =>
    piecesOf(layout, each).some(({ site }) => site.pattern && !isOverlay(site)),
  );
}

/** The entries that a URL speaks of: those up to `last`, from the last route on, and the presentations that add a query. */
function claimOf(layout: Layout, last: Site | undefined): Piece[] {
  const pieces = last?.chain.flatMap((site) => piecesOf(layout, site)) ?? [];
  const from = Math.max(
    0,
    pieces.findLastIndex(({ site }) => site.pattern?.kind === 'route'),
  );
  const visible = visibleSites(layout);
  return [
    ...pieces.slice(from),
    ...visible
      .slice(visible.indexOf(last!) + 1)
      .filter(isOverlay)
      .flatMap((site) => piecesOf(layout, site)),
  ];
}

/**
 * Opens the URL of what is shown in an app that has just started, with no guards, and says what differs. `checked`
 * holds the claims that need no second look.
 */
export function findUrlFault(
  engine: Engine,
  first: Layout,
  checked: Set<string>,
): { subject: string; message: string } | undefined {
  const { layout } = engine;
  const last = lastWithUrl(layout);
  const claim = claimOf(layout, last);
  const subject = claim.findLast(({ site }) => site.pattern)?.site.name;
  const id = claim.map(({ site, params }) => site.order + serialize(params)).join();
  if (subject === undefined || checked.has(id)) return undefined;
  checked.add(id);
  const url = formatUrl(layout);
  const fault = (problem: string): { subject: string; message: string } => ({
    subject,
    message: `The URL of "${subject}", ${url}, ${problem}`,
  });
  try {
    const opened = sketch(engine, { type: 'open', url }, undefined, first).layout;
    // A route says nothing of the tab or the stack that its screen is on.
    const isRouted = claim[0]!.site.pattern?.kind === 'route';
    const said = (pieces: Piece[]): unknown => pieces.map(({ site, params }) => [site.name, params]);
    if (isEqual(said(claimOf(opened, isRouted ? lastWithUrl(opened) : last)), said(claim))) return undefined;
    const other = frontSite(opened)?.name;
    return fault(other === subject ? 'leads back to it with other params or another stack.' : `leads to "${other}".`);
  } catch (error) {
    return fault(`cannot be opened: ${messageOf(error)}`);
  }
}
