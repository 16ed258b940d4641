import { hasRow, isPathItem, listedWith, mayFollow, type RowTest, type Site } from '../flow/sites.ts';

const hasPiece: RowTest = ({ url, tabs = {} }) =>
  (url !== undefined && url !== '*') || Object.values(tabs).some((tab) => typeof tab === 'object' && 'url' in tab);

/** The sites at or under `site` whose piece can come next in a URL. Sites with no pattern are looked through. */
function firstPieces(site: Site): Site[] {
  if (site.pattern) return site.pattern.kind === 'piece' ? [site] : [];
  return piecesIn(site);
}

/** With `previous`, those that can follow that entry of the site's path. */
function piecesIn(site: Site, previous?: string): Site[] {
  if (site.child && !hasRow(site, hasPiece)) return [];
  const followers = listedWith(site, hasPiece).filter(({ name }) => mayFollow(site, previous, name));
  return [...site.states, ...followers].flatMap(firstPieces);
}

/** A fixed segment beats a param, any segment beats a query, and a query beats an empty piece. */
function rankOf({ pattern }: Site): number {
  return +`0.${pattern!.segments.map(({ fixed }) => (fixed ? 1 : 2)).join('')}${pattern!.query.length ? 3 : 4}`;
}

const choices = new WeakMap<Site, readonly Site[]>();

/** The sites whose piece can follow the URL of `site`, best match first. After a flow on a path, the path goes on. */
export function choicesAfter(site: Site): readonly Site[] {
  if (!choices.has(site)) {
    const entries = site.chain.filter(isPathItem).reverse();
    const next = [...piecesIn(site), ...entries.flatMap(({ parent, name }) => piecesIn(parent!, name))];
    choices.set(
      site,
      [...new Set(next)].sort((a, b) => rankOf(a) - rankOf(b)),
    );
  }
  return choices.get(site)!;
}
