import { Invalid } from '../params.ts';
import { fold, splitPath } from './pattern.ts';
import { decode } from './spelling.ts';

export const MAX_URL_BYTES = 64 * 1024;

export interface LinkSettings {
  /** The path that the app is served under, such as `/app`. */
  readonly base?: string | undefined;
  /** The origin whose absolute URLs are the app's own. `browserHistory()` supplies it. */
  readonly origin?: string | undefined;
  /** App schemes to accept: with `myapp`, `myapp://calendar` opens `/calendar`. */
  readonly schemes?: readonly string[] | undefined;
}

export interface Links extends LinkSettings {
  /** For a history that does not keep the app's URL as the page's own: an anchor's `href` for one, and the way back. */
  readonly toHref?: (url: string) => string;
  readonly fromHref?: (href: string, settings: LinkSettings) => string;
}

/** A link, cleaned up. Its parts are still percent-encoded. */
export interface Address {
  /** After the base. */
  readonly segments: readonly string[];
  readonly query: readonly string[];
  readonly fragment: string;
}

/** A slash at its end stays, because some servers answer only with it. */
export function basePath({ base = '' }: LinkSettings): string {
  return encodeURI(decode(`/${base}`))
    .replace(/\/+/g, '/')
    .replace(/^\/$/, '');
}

/** The segments of a path that follow the base, or nothing if it is outside the base. */
export function afterBase(path: string, { base = '' }: LinkSettings): string[] | undefined {
  const segments = splitPath(path);
  const isInside = splitPath(base).every((segment) => fold(decode(segment)) === fold(decode(segments.shift() ?? '')));
  return isInside ? segments : undefined;
}

function parseUrl(text: string): URL {
  try {
    return new URL(text);
  } catch {
    throw new Invalid('The link is not a valid URL.');
  }
}

/**
 * Reads a link as a person would paste it. `current` is what a bare `?query` or `#fragment` is relative to. A URL that
 * the app wrote itself (`isOwn`) can be of any length.
 */
export function readAddress(link: string, settings: Links, current: () => string, isOwn?: boolean): Address {
  if (typeof link !== 'string') throw new Invalid('A link must be a string.');
  if (!isOwn && link.length > MAX_URL_BYTES / 3 && new Blob([link]).size > MAX_URL_BYTES) {
    throw new Invalid('The link is longer than 64 kB.');
  }
  // Browsers drop these characters too, so `java\nscript:` must not pass for a path.
  // oxlint-disable-next-line no-control-regex
  let text = link
    .replace(/[\t\n\r]/g, '')
    .replace(/^[\0- \s\u200b]+/, '')
    .trimEnd();
  text = settings.fromHref?.(text, settings) ?? text;
  if (/^[?#]/.test(text)) text = current().split(text[0] === '#' ? '#' : /[?#]/)[0]! + text;
  // `//example.com/x` names a host, while `//calendar` is a path with a doubled slash.
  if (/^[/\\]{2}[^/\\?#]*[.:@]/.test(text)) text = (settings.origin?.split('/')[0] ?? 'https:') + text;

  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(text)?.[1]!.toLowerCase();
  const isAppScheme = settings.schemes?.some((each) => each.toLowerCase().split(':')[0] === scheme);
  const isWeb = scheme && !isAppScheme;
  if (isWeb && !/^https?$/.test(scheme)) throw new Invalid(`A "${scheme}:" link cannot be opened.`);
  const url = parseUrl(isWeb ? text : `http://app/${text.slice(scheme ? scheme.length + 1 : 0)}`);
  if (isWeb && url.origin !== (settings.origin && parseUrl(settings.origin).origin)) {
    throw new Invalid(`The link belongs to another origin, ${url.origin}.`);
  }

  const segments = afterBase(url.pathname, settings);
  if (!segments && !isAppScheme) throw new Invalid(`The link is outside the app's base path, ${basePath(settings)}.`);
  return {
    segments: segments ?? splitPath(url.pathname),
    query: url.search.slice(1).split('&').filter(Boolean),
    fragment: url.hash,
  };
}

/** Adds query parts and a fragment, written `?a&b#c`, to a URL that may have a query of its own. */
export function withUrlExtras(url: string, urlExtras: string): string {
  return url + (url.includes('?') ? urlExtras.replace(/^\?/, '&') : urlExtras);
}

export function formatQuery(parts: readonly string[]): string {
  return parts.length ? `?${parts.join('&')}` : '';
}
