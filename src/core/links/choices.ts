import { followersOf, ownerOf, type Site } from '../flow/sites.ts';

const isPiece = ({ pattern }: Site): boolean => pattern?.kind === 'piece';

/** The sites under `site` whose piece can come next in a URL. Sites with no pattern are looked through. */
function descendants(site: Site): Site[] {
  return site.children.flatMap((child) => {
    if (child.pattern) return isPiece(child) && child.kind !== 'path' ? child : [];
    return descendants(child).concat(followersOf(child).filter(isPiece));
  });
}

/** A fixed segment beats a param, any segment beats a query, and a query beats an empty piece. */
function rankOf({ pattern }: Site): number {
  return +`0.${pattern!.segments.map(({ fixed }) => (fixed ? 1 : 2)).join('')}${pattern!.query.length ? 3 : 4}`;
}

/** The sites whose piece can follow the URL of `site`, best match first. */
export function choicesAfter(site: Site): readonly Site[] {
  const owner = ownerOf(site);
  return (site.choices ??= descendants(owner)
    .concat(followersOf(owner, site === owner ? undefined : site.name).filter(isPiece))
    .sort((a, b) => rankOf(a) - rankOf(b)));
}
