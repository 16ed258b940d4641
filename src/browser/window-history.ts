import type { HistoryAdapter } from './adapter.ts';
import { historyPlugin, type HistoryPlugin } from './history-plugin.ts';
import { on } from './listen.ts';

interface NavigationApi extends EventTarget {
  readonly currentEntry: { readonly index: number } | null;
}

const navigationApi = (): NavigationApi | undefined => (window as { navigation?: NavigationApi }).navigation;

function windowAdapter(readUrl: () => string, toHref: (url: string) => string): HistoryAdapter {
  return {
    read: () =>
      typeof window === 'undefined'
        ? undefined
        : { url: readUrl(), state: history.state, index: navigationApi()?.currentEntry?.index },
    push: (url, state) => history.pushState(state, '', toHref(url)),
    replace: (url, state) => history.replaceState(state, '', toHref(url)),
    go: (delta) => history.go(delta),
    listen(listener) {
      const stops = [
        on(window, 'popstate', (event: { hasUAVisualTransition?: boolean }) => listener(event.hasUAVisualTransition)),
        // `pushState` fires no `popstate`, so this is the only news of an entry that other code pushed.
        on(navigationApi(), 'currententrychange', ({ navigationType }: { navigationType: string }) => {
          if (navigationType !== 'traverse') queueMicrotask(listener);
        }),
      ];
      return () => stops.forEach((stop) => stop());
    },
    confirmUnload: () => on(window, 'beforeunload', (event: Event) => event.preventDefault()),
  };
}

/** One leading slash, because a path that begins with two would be read as a host. */
const rooted = (path: string): string => path.replace(/^\/*/, '/');

/**
 * Keeps the address bar and the browser's Back and Forward in step with the coordinator.
 *
 * @example
 * createCoordinator(app, { history: browserHistory(), base: '/app' });
 */
export function browserHistory(): HistoryPlugin {
  const adapter = windowAdapter(
    () => rooted(location.pathname) + location.search + location.hash,
    (url) => url,
  );
  return historyPlugin(adapter, { origin: globalThis.location?.origin });
}

/** The same, with the app's URL in the fragment (`/#/calendar`), for hosts that cannot serve every path. */
export function hashHistory(): HistoryPlugin {
  const adapter = windowAdapter(
    // A fragment that is not a path comes from an in-page anchor, and stays a fragment of the current screen's URL.
    () => (/^#[^/]/.test(location.hash) ? location.hash : rooted(location.hash.slice(1))),
    (url) => `${location.href.split('#')[0]}#${url.replace(/^#/, '')}`,
  );
  return historyPlugin(adapter, { origin: globalThis.location?.origin, isInFragment: true });
}
