// What navchart has to know of Next.js's App Router. All of it is read from `history.state`, so Next.js is not imported.
import { useEffect, useState } from 'react';
import { listen } from '../../core/ports/listen.ts';

/** A segment, such as `shop` or a param's name and value, and the segments in its slots. */
type RouteTree = readonly [segment: unknown, slots: Readonly<Record<string, RouteTree>>];

const ROUTE_KEY = '__PRIVATE_NEXTJS_INTERNALS_TREE';

const segmentsOf = ([segment, slots]: RouteTree): unknown[] => [segment, ...Object.values(slots).map(segmentsOf)];

/** The route that Next.js shows, with its params. It mounts a page afresh when this changes. Nothing under other hosts. */
export function nextRoute(): string | undefined {
  const tree: RouteTree | undefined = globalThis.history?.state?.[ROUTE_KEY]?.tree;
  return Array.isArray(tree) ? JSON.stringify(segmentsOf(tree)) : undefined;
}

/** A write that does not bear Next.js's mark tells it the URL, and leaves it on the route that the entry names. */
const tellUrl = (): void => history.replaceState({ ...history.state, __NA: false }, '', location.href);

/** Next.js hears of writes to the history only once it has hydrated, so a URL that was tidied before is written again. */
export function useNextUrl(hasHistory: boolean): void {
  const [firstUrl] = useState(globalThis.location?.href);
  useEffect(() => {
    // Its own effect, which starts it listening, runs just after this one.
    queueMicrotask(() => {
      if (hasHistory && nextRoute() && location.href !== firstUrl) tellUrl();
    });
  }, [hasHistory, firstUrl]);
}

/**
 * After a refresh, Next.js waits for ever on a traversal to an entry from before it, and shows the nearest fallback
 * meanwhile. This makes such an entry name the page that is mounted now. Returns the function that stops it.
 */
export function keepNextPage(isOwn: (href: string) => boolean): () => void {
  const route = nextRoute();
  const page: unknown = history.state[ROUTE_KEY];
  return listen(window, 'popstate', () => {
    if (!isOwn(location.href) || (nextRoute() ?? route) === route) return;
    history.replaceState({ ...history.state, [ROUTE_KEY]: page }, '');
    tellUrl();
  });
}
