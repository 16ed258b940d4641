import { hasRow, isPathItem, listedWith, mayFollow, type RowTest, type Site } from '../flow/sites.ts';
import { cached } from './routes/cached.ts';

export const hasPiece: RowTest = ({ url, tabs }) =>
  (url !== undefined && url !== '*') ||
  (!!tabs && Object.values(tabs).some((tab) => typeof tab === 'object' && 'url' in tab));

const hasPieces = /* @__PURE__ */ cached((flow: Site) => hasRow(flow, hasPiece));

/** The sites at or under `site` whose piece can come next in a URL. Sites with no pattern are looked through. */
function firstPieces(site: Site): Site[] {
  if (site.pattern) return site.pattern.kind === 'piece' ? [site] : [];
  return piecesIn(site);
}

/** With `previous`, those that can follow that entry of the site's path. */
function piecesIn(site: Site, previous?: string): Site[] {
  if (site.child && !hasPieces(site)) return [];
  const followers = listedWith(site, hasPiece).filter(({ name }) => mayFollow(site, previous, name));
  return [...site.states, ...followers].flatMap(firstPieces);
}

/** A fixed segment beats a param, any segment beats a query, and a query beats an empty piece. */
function rankOf({ pattern }: Site): number {
  return +`0.${pattern!.segments.map(({ fixed }) => (fixed ? 1 : 2)).join('')}${pattern!.query.length ? 3 : 4}`;
}

/** The sites whose piece can follow the URL of `site`, best match first. After a flow on a path, the path goes on. */
export const choicesAfter: (site: Site) => readonly Site[] = /* @__PURE__ */ cached((site: Site) => {
  if (!hasPieces(site.chain[0]!)) return [];
  const entries = site.chain.filter(isPathItem).reverse();
  const next = [...piecesIn(site), ...entries.flatMap(({ parent, name }) => piecesIn(parent!, name))];
  return [...new Set(next)].sort((a, b) => rankOf(a) - rankOf(b));
});
