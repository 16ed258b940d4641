import type { Links } from '../core/internal.ts';
import { historyPlugin, type HistoryPlugin } from './history-plugin.ts';
import { rooted, windowAdapter } from './window-adapter.ts';

/**
 * Keeps the address bar and the browser's Back and Forward in step with the coordinator.
 *
 * @example
 * createCoordinator(app, { history: browserHistory(), base: '/app' });
 */
export function browserHistory(): HistoryPlugin {
  return historyPlugin(windowAdapter(), { origin: globalThis.location?.origin });
}

/** `URL.canParse` would do, but Safari 16 lacks it. */
function parseUrl(href: string, base: string): URL | undefined {
  try {
    return new URL(href, base);
  } catch {
    return undefined;
  }
}

/** The app's URL in an `href`: a fragment that is a path, or the fragment of an absolute URL of the app's origin. */
const fromHref: Links['fromHref'] = (href, { origin = '' }) => {
  const url = /^(https?:|[/\\]{2})/i.test(href) && parseUrl(href, origin);
  return url && url.origin === new URL(origin).origin ? rooted(url.hash.slice(1)) : href.replace(/^#(?=\/)/, '');
};

/** The same, with the app's URL in the fragment (`/#/calendar`), for hosts that cannot serve every path. */
export function hashHistory(): HistoryPlugin {
  const adapter = windowAdapter(
    // A fragment that is not a path comes from an in-page anchor, and stays a fragment of the current screen's URL.
    () => (/^#[^/]/.test(location.hash) ? location.hash : rooted(location.hash.slice(1))),
    (url) => `${location.href.split('#')[0]}#${url.replace(/^#/, '')}`,
  );
  return historyPlugin(adapter, {
    origin: globalThis.location?.origin,
    toHref: (url) => (url.startsWith('/') ? `#${url}` : url),
    fromHref,
  });
}
