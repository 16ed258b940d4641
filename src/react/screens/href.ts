import type { MouseEvent } from 'react';
import type { Coordinator } from '../../core/index.ts';
import { isOwnLink, viewPort } from '../../core/ports/view.ts';

/** Stands in where the app does not know its origin. No link can name it. */
const NO_ORIGIN = 'https://navchart.invalid';

/** True for a URL that means something else on another page. An in-page anchor is left as it is. */
export function isRelative(url: unknown): url is string {
  return typeof url === 'string' && !/^(#|\/(?![/\\\s])|[a-z][a-z\d+.-]*:)/i.test(url);
}

/** Reads a URL as a browser would read it in an `href` on the page at `current`, so that a click and the anchor agree. */
export function resolveUrl(coordinator: Coordinator, url: string, current: string): string {
  if (!isRelative(url)) return url;
  try {
    const page = new URL(current, viewPort(coordinator).links.origin ?? NO_ORIGIN);
    const { href, origin, pathname, search, hash } = new URL(url, page);
    // One leading slash, because a path that begins with two would be read as a host.
    return origin === page.origin ? pathname.replace(/^\/+/, '/') + search + hash : href;
  } catch {
    return url;
  }
}

/** False for what the browser must follow: another origin or scheme, a path outside the base, an in-page anchor. */
export function isInApp(coordinator: Coordinator, url: string): boolean {
  return !url.startsWith('#') && isOwnLink(coordinator, url);
}

/** False when the click is handled already, or the user or the anchor asks for something that only the browser does. */
export function isPlainClick(event: MouseEvent, anchor: HTMLAnchorElement): boolean {
  const isModified = event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  const isForBrowser = anchor.matches('[download], [data-reload-document]') || (anchor.target || '_self') !== '_self';
  return !event.defaultPrevented && !isModified && !isForBrowser;
}
