import { followersOf, type Site } from '../flow/sites.ts';
import { fold } from './pattern.ts';

const cache = new WeakMap<Site, readonly Site[]>();

/** The sites under `site` whose piece can come next in a URL. Sites with no piece are looked through. */
function descendants(site: Site): Site[] {
  return site.children.flatMap((child) => {
    if (child.pattern) return child.pattern.isFallback || child.kind === 'path' ? [] : [child];
    return descendants(child).concat(followersOf(child).filter(({ pattern }) => pattern));
  });
}

/** A fixed segment beats a param, any segment beats a query, and a query beats an empty piece. */
function rankOf({ pattern }: Site): string {
  return pattern!.segments.map(({ fixed }) => (fixed ? 'a' : 'b')).join('') + (pattern!.query.length ? 'c' : 'd');
}

/** The sites whose piece can follow that of `site`, best match first. */
export function choicesAfter(site: Site): readonly Site[] {
  if (!cache.has(site)) {
    const owner = site.kind === 'path' ? site.parent! : site;
    const followers = followersOf(owner, site === owner ? undefined : site.name).filter(({ pattern }) => pattern);
    cache.set(
      site,
      [...descendants(owner), ...followers].sort((a, b) => rankOf(a).localeCompare(rankOf(b))),
    );
  }
  return cache.get(site)!;
}

/** Adds the fixed segments of the pieces that can follow `previous`, each to the set for its index. */
function collectFixed(previous: Site, byIndex: Set<string>[]): Set<string>[] {
  for (const site of choicesAfter(previous)) {
    const { segments } = site.pattern!;
    for (const [index, { fixed }] of segments.entries()) if (fixed) (byIndex[index] ??= new Set()).add(fixed);
    if (!segments.length && site.kind !== 'path') collectFixed(site, byIndex);
  }
  return byIndex;
}

const fixedSegments = new WeakMap<Site, readonly Set<string>[]>();

/** True when a piece that can follow `previous` has this fixed segment at `index`, so a param there would be misread. */
export function isFixedAfter(previous: Site, index: number, text: string): boolean {
  if (!fixedSegments.has(previous)) fixedSegments.set(previous, collectFixed(previous, []));
  return !!fixedSegments.get(previous)![index]?.has(fold(text));
}
