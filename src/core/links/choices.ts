import { followersOf, type App, type Site } from '../flow/sites.ts';

/** Works a value out the first time that it is asked for. */
function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => values.get(key) ?? values.set(key, compute(key)).get(key)!;
}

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
export const choicesAfter = /* @__PURE__ */ cached((site: Site): readonly Site[] => {
  const owner = site.kind === 'path' ? site.parent! : site;
  const followers = followersOf(owner, site === owner ? undefined : site.name).filter(isPiece);
  return [...descendants(owner), ...followers].sort((a, b) => rankOf(a) - rankOf(b));
});

/** The sites that a URL can begin with. A screen that several paths share is there once, unless pieces can follow it. */
export const routesOf = /* @__PURE__ */ cached((app: App): readonly Site[] =>
  app.sites
    .filter(({ pattern }) => pattern?.kind === 'route' || pattern?.kind === 'overlay')
    .filter((site) => app.named.get(site.name)![0] === site || choicesAfter(site.parent!).length)
    .sort((a, b) => +a.pattern!.isLoose - +b.pattern!.isLoose),
);

/** The app's fixed segments: a param that is none of them cannot be misread. With a loose pattern, any param can. */
export const wordsOf = /* @__PURE__ */ cached((app: App): ReadonlySet<string | undefined> | 'any' => {
  const patterns = [...new Set(app.sites.flatMap(({ pattern }) => pattern ?? []))];
  if (patterns.some(({ isLoose }) => isLoose)) return 'any';
  return new Set(patterns.flatMap(({ forms }) => forms.flat().map(({ fixed }) => fixed)));
});
