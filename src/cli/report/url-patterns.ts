import type { Site } from '../../core/internal.ts';

/** A screen's whole URLs as patterns, if it has any. With `url` on a path, that of the first screen pushed. */
export function urlPatternsOf({ chain, pattern }: Site): string[] {
  if (pattern?.kind === 'fallback') return ['*'];
  const lastWith = (test: (site: Site) => boolean): Site[] => chain.slice(Math.max(0, chain.findLastIndex(test)));
  if (!lastWith(({ isInitial }) => !isInitial).some((site) => site.pattern)) return [];

  const sites = lastWith(({ options }) => !!options.route);
  const pieces = sites.flatMap(({ options }) => (options.url === undefined ? [] : [options.url.split('?')]));
  const path = pieces.flatMap(([piece]) => piece!.split('/')).filter(Boolean);
  const query = pieces.flatMap(([, keys]) => keys ?? []);
  return [sites[0]!.options.route ?? '/'].flat().map((route) => {
    const [start = '', ...keys] = route.split(/\?(?=[^/?])/);
    const search = [...keys, ...query].join('&');
    return (path.length ? [start.replace(/\/$/, ''), ...path].join('/') : start) + (search && `?${search}`);
  });
}
