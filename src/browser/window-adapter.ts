import type { HistoryAdapter } from './adapter.ts';
import { listen, together } from '../core/ports/listen.ts';

/** Not every browser has it, and in those an element with the id "navigation" takes its name. */
export const navigationApi = (): Navigation | undefined =>
  typeof globalThis.navigation?.traverseTo === 'function' ? navigation : undefined;

const currentIndex = (): number | undefined => navigationApi()?.currentEntry?.index;

/** Goes to an entry of the page's own, over any that its frames have added. It may never arrive. */
export function traverseTo({ key }: { readonly key: string }): void {
  navigation.traverseTo(key).committed!.catch(() => {});
}

/** The entries of frames and of other sites. `history` counts them, and the Navigation API does not. */
const countUnlisted = (): number => globalThis.history?.length - (navigationApi()?.entries().length ?? NaN);

/** One leading slash, because a path that begins with two would be read as a host. */
export const rooted = (path: string): string => path.replace(/^\/*/, '/');

declare const process: { readonly env: { readonly __NEXT_TRAILING_SLASH?: unknown } };

/**
 * With `trailingSlash`, Next.js redirects a URL that has none, unless it looks like a file's. A reload would then start
 * another document, cut off from the entries before it. Its bundler writes the setting into the code.
 */
function asNextServesIt(url: string): string {
  try {
    if (!process.env.__NEXT_TRAILING_SLASH) return url;
  } catch {
    return url;
  }
  return url.replace(/^[^?#]*/, (path) => (/\.[^/]+$|\/$/.test(path) ? path : `${path}/`));
}

/** The window's history. By default the app's URL is the page's. */
export function windowAdapter(
  readUrl = (): string => rooted(location.pathname) + location.search + location.hash,
  toHref = asNextServesIt,
): HistoryAdapter {
  const unlistedAtFirst = countUnlisted();
  const write = (method: 'pushState' | 'replaceState') => (url: string, state: { __NA?: boolean }) => {
    // Next.js takes a write that bears its mark for its own. It learns the URL of any other, and marks that itself.
    const isNews = state.__NA && new URL(toHref(url), location.href).href !== location.href;
    history[method](isNews ? { ...state, __NA: false } : state, '', toHref(url));
    // While the page hydrates it is not yet listening, and would reload on coming back to an entry with no mark.
    if (isNews && !history.state.__NA) history.replaceState(state, '');
  };
  return {
    read: () =>
      globalThis.window && { url: readUrl(), state: history.state, index: currentIndex(), length: history.length },
    push: write('pushState'),
    replace: write('replaceState'),
    go(delta) {
      const target = navigationApi()?.entries()[currentIndex()! + delta];
      if (target) traverseTo(target);
      else history.go(delta);
    },
    // Safari allows 100 writes in 10 seconds, and Next.js repeats each one.
    writeInterval: 400,
    hasFrameEntries: () => countUnlisted() > unlistedAtFirst,
    listen(listener, flush) {
      let leftAt: number | undefined;
      return together(
        listen(window, 'popstate', (event: PopStateEvent) => listener(event.hasUAVisualTransition)),
        // `pushState` fires no `popstate`, so this is the only news of an entry that other code pushed...
        listen(navigationApi(), 'currententrychange', ({ navigationType }: NavigationCurrentEntryChangeEvent) => {
          if (navigationType !== 'traverse') queueMicrotask(listener);
        }),
        // ...besides what `useCoordinator` sends when its host has rendered.
        listen(window, 'navchart:render', () => listener()),
        listen(window, 'focusout', flush!),
        listen(window, 'pagehide', () => (leftAt = currentIndex())),
        // Firefox can bring a page back from its cache at another entry, with the old one's `location` and state.
        // The other engines load the page afresh there.
        listen(window, 'pageshow', ({ persisted }: PageTransitionEvent) => {
          if (persisted && currentIndex() !== leftAt) location.reload();
        }),
      );
    },
    confirmUnload: () => listen(window, 'beforeunload', (event: Event) => event.preventDefault()),
  };
}
