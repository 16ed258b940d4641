import { encodeText, textOf } from './spelling.ts';
import type { PathEntry } from '../flow/slots.ts';
import { appOf, bySite, isLevel, listsRow, machineOf, pathSite, type App, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import { rootOf, visibleSites, type Layout } from '../plan/layout.ts';
import { withUrlExtras } from './address.ts';
import { carriersOf } from './carried-query.ts';
import { readLink, type Piece } from './match.ts';
import { queryKey, splitPath } from './pattern.ts';
import { ABSENT, EMPTY, type Prefix, type Written } from './prefix.ts';
import { prefixingOf } from './routes/locale-prefix.ts';
import { matchLink } from './routes/match-routes.ts';
import { routeOf } from './routes/read-route.ts';
import { writeRoute } from './routes/write-routes.ts';
import { readBack, writeValues } from './values.ts';
import { isUrlWord } from './words.ts';

function writePiece({ site, params }: Piece, isTaken: (text: string) => boolean): Written {
  const { segments, query, keys } = site.pattern!;
  const isInPath = (key: string): boolean => segments.some(({ text, fixed }) => !fixed && text === key);
  const fields = keys
    .filter((key) => params[key] !== undefined)
    .map((key) => ({ key, texts: [textOf(params[key])], isTaken: isInPath(key) && isTaken }));
  const raw = writeValues(site.options.params, params, fields);
  const path = segments.map(({ text, fixed }) => `/${fixed ? encodeText(text) : (raw.get(text)?.[0] ?? ABSENT)}`);
  return { path: path.join(''), query, raw };
}

/** Adds a row's query to that of a URL. */
function writeQuery(written: Written, { query, uses }: Prefix): Pick<Prefix, 'query' | 'uses'> {
  for (const key of written.query) {
    const count = uses.get(key) ?? 0;
    // Browsers escape an apostrophe in a query; doing the same keeps the address bar equal to this URL.
    for (const part of written.raw.get(key) ?? [])
      query += `&${encodeURIComponent(queryKey(key, count))}=${part}`.replaceAll("'", '%27');
    uses = new Map(uses).set(key, count + 1);
  }
  return { query, uses };
}

/** With `isCautious`, each param that might be misread is quoted. */
export function extend(app: App, prefix: Prefix, piece: Piece, isCautious = false): Prefix {
  if (!piece.site.pattern) return prefix;
  let isRisky = false;
  const isTaken = (text: string): boolean => {
    const isWord = isUrlWord(app, text);
    isRisky ||= isWord;
    return isWord && isCautious;
  };
  const written = writeRoute(piece, isTaken, isCautious) ?? writePiece(piece, isTaken);
  const { before = prefix } = written;
  const { query, uses } = writeQuery(written, before);
  const routed = piece.site.pattern.kind === 'route' ? piece.site : before.routed;
  return { path: before.path + written.path, query, uses, isRisky: isRisky || before.isRisky, routed, piece, before };
}

// The entries under a path entry never change, so a push on a deep path formats one piece and not all of them. The
// URL of the path's owner can change, and is kept to compare.
const prefixes = new WeakMap<PathEntry, readonly [owners: string, own: Prefix]>();

function extendByPath(app: App, prefix: Prefix, owner: Site, path: readonly PathEntry[]): Prefix {
  const start = prefix.path + prefix.query;
  let known = path.length;
  while (known && prefixes.get(path[known - 1]!)?.[0] !== start) known--;
  if (known) prefix = prefixes.get(path[known - 1]!)![1];
  for (const entry of path.slice(known)) {
    prefix = extend(app, prefix, { site: pathSite(owner, entry.name), params: entry.params });
    prefixes.set(entry, [start, prefix]);
  }
  return prefix;
}

/** The plain spelling if it reads back as its own pieces, and otherwise the cautious one. */
function safest(app: App, plain: Prefix): Prefix {
  const pieces: Piece[] = [];
  for (let prefix = plain; prefix.before; prefix = prefix.before) pieces.push(prefix.piece!);
  const cautious = (list: readonly Piece[] = []): Prefix =>
    list.reduce((prefix, piece) => extend(app, prefix, piece, true), EMPTY);
  const read = readBack(() => matchLink(app, readLink(splitPath(plain.path), plain.query.split('&'))));
  const own = cautious(pieces.reverse());
  return own.path === cautious(read).path ? plain : own;
}

/** An overlay's first key is there even with no value, since that is what opens it. */
function overlayQuery(app: App, site: Site, params: Params): string {
  const { query } = extend(app, EMPTY, { site, params });
  const key = site.pattern!.keys[0]!;
  return params[key] === undefined ? `&${encodeURIComponent(key)}${query}` : query;
}

/** Adds the locale, a route's final slash, and the queries of tabs, of layouts and of the overlays `above` the URL's own site. */
function complete(app: App, prefix: Prefix, layout: Layout, above: readonly Site[]): Pick<Prefix, 'path' | 'query'> {
  let { path, query } = prefix;
  for (const [site, { params }] of layout) path = prefixingOf(site)?.put(params, path) ?? path;
  if (path && prefix.piece) path += routeOf(prefix.piece.site)?.end ?? '';
  for (const site of prefix.routed ? carriersOf(layout, prefix.routed) : []) {
    const carried = writePiece({ site, params: layout.get(site)!.params }, () => false);
    query += writeQuery({ ...carried, query: carried.query.filter((key) => !prefix.uses.has(key)) }, EMPTY).query;
  }
  for (const site of above) if (site.pattern) query += overlayQuery(app, site, layout.get(site)!.params);
  return { path, query };
}

/** The sites whose pieces make the URL of the last of those on show: its ancestors, and what is under it on their paths. */
function spelledSites(visible: readonly Site[]): readonly Site[] {
  const last = visible.at(-1);
  if (!last || !visible.some(isLevel)) return last?.chain ?? [];
  const isUnder = ({ chain }: Site): boolean => {
    const own = chain.slice(chain.findIndex((site, depth) => site !== last.chain[depth]));
    return isLevel(own[0]!) && !own.some(({ options }) => options.present);
  };
  const sites = [...new Set([...last.chain, ...visible.filter(isUnder)])].sort(bySite);
  return sites.slice(
    Math.max(
      0,
      sites.findLastIndex(({ pattern }) => pattern?.kind === 'route'),
    ),
  );
}

/** The URL of a layout. A screen with no piece of its own shows the URL of what is under it. */
export function formatUrl(layout: Layout, base = '', visible: readonly Site[] = visibleSites(layout)): string {
  const app = appOf(machineOf(rootOf(layout)));
  const paramsOf = (site: Site): Params => layout.get(site)!.params;
  const pathOf = (site: Site): readonly PathEntry[] => layout.get(site)!.path ?? [];
  const index = visible.findLastIndex(
    (site) =>
      (site.pattern && site.pattern.kind !== 'overlay') ||
      (pathOf(site).length > 0 &&
        listsRow(site, ({ url, route }) => (url ?? route) !== undefined) &&
        pathOf(site).findLast(({ name }) => pathSite(site, name).pattern)),
  );
  const last = visible[index];
  let prefix = EMPTY;
  if (last?.pattern?.kind === 'fallback') prefix = { ...EMPTY, path: paramsOf(last).url as string };
  else {
    for (const site of spelledSites(visible.slice(0, index + 1)))
      prefix = extendByPath(app, extend(app, prefix, { site, params: paramsOf(site) }), site, pathOf(site));
  }
  if (prefix.isRisky) prefix = prefix.safe ??= safest(app, prefix);
  const { path, query } = complete(app, prefix, layout, visible.slice(index + 1));
  return withUrlExtras(path ? base.replace(/\/$/, '') + path : base || '/', query.replace('&', '?'));
}
