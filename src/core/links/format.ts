import type { Routing } from '../flow/options.ts';
import { textOf } from './spelling.ts';
import type { PathEntry } from '../flow/flow-machine.ts';
import { appOf, machineOf, pathSite, type App, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import { rootOf, visibleSites, type Layout } from '../plan/layout.ts';
import { withLeftovers } from './address.ts';
import { matchLink, readLink, type Piece } from './match.ts';
import { fold, queryKey, splitPath } from './pattern.ts';
import { readBack, writeValues } from './values.ts';

/** A URL up to and including one site's piece. */
export interface Prefix {
  readonly path: string;
  /** Each part with an `&` before it. */
  readonly query: string;
  readonly uses: ReadonlyMap<string, number>;
  /** True when a param in its path might be read as something else. */
  readonly isRisky?: boolean | undefined;
  /** Its last piece, and the URL that this was added to. A route is added to nothing. */
  readonly piece?: Piece;
  readonly before?: Prefix;
  /** For a risky one that has been read back: what to write. */
  safe?: Prefix;
}

export const EMPTY: Prefix = { path: '', query: '', uses: new Map() };

/** What one row adds to a URL. */
export interface Written {
  readonly path: string;
  readonly query: readonly string[];
  /** The parts for each of its params. */
  readonly raw: ReadonlyMap<string, readonly string[]>;
  /** What it is added to, when that is not the URL so far. */
  readonly before?: Prefix;
}

/** The part of `routing()` that writes. */
export interface RouteWriter extends Routing {
  /** True when a route could take a param with this text for something else. */
  isWord(app: App, text: string): boolean;
  /** Nothing for a row with a `url`. */
  write(piece: Piece, isTaken: (text: string) => boolean, isCautious: boolean): Written | undefined;
  /** Adds what belongs to no one screen. The sites `above` have no path of their own. */
  dress(app: App, prefix: Prefix, layout: Layout, above: readonly Site[]): Pick<Prefix, 'path' | 'query'>;
}

/** An absent param is a bare `=`. Nothing at all could make a path begin with `//`, which names another site. */
export const ABSENT = '=';

function writePiece({ site, params }: Piece, isTaken: (text: string) => boolean): Written {
  const { segments, query, keys } = site.pattern!;
  const isInPath = (key: string): boolean => segments.some(({ text, fixed }) => !fixed && text === key);
  const fields = keys
    .filter((key) => params[key] !== undefined)
    .map((key) => ({ key, texts: [textOf(params[key])], isTaken: isInPath(key) && isTaken }));
  const raw = writeValues(site.options.params, params, fields);
  const path = segments.map(({ text, fixed }) => `/${fixed ? encodeURI(text) : (raw.get(text)?.[0] ?? ABSENT)}`);
  return { path: path.join(''), query, raw };
}

/** With `isCautious`, each param that might be misread is quoted. */
export function extend(app: App, prefix: Prefix, piece: Piece, isCautious = false): Prefix {
  if (!piece.site.pattern) return prefix;
  const routing = app.routing as RouteWriter | undefined;
  let isRisky = false;
  const isTaken = (text: string): boolean => {
    const isWord = app.words.has(fold(text)) || !!routing?.isWord(app, text);
    isRisky ||= isWord;
    return isWord && isCautious;
  };
  const written = routing?.write(piece, isTaken, isCautious) ?? writePiece(piece, isTaken);
  const { before = prefix } = written;
  let { query, uses } = before;
  for (const key of written.query) {
    const count = uses.get(key) ?? 0;
    // Browsers escape an apostrophe in a query; doing the same keeps the address bar equal to this URL.
    for (const part of written.raw.get(key) ?? [])
      query += `&${encodeURIComponent(queryKey(key, count))}=${part}`.replaceAll("'", '%27');
    uses = new Map(uses).set(key, count + 1);
  }
  return { path: before.path + written.path, query, uses, isRisky: isRisky || before.isRisky, piece, before };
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

/** The URL of a layout. A screen with no piece of its own shows the URL of what is under it. */
export function formatUrl(layout: Layout, base = '', visible: readonly Site[] = visibleSites(layout)): string {
  const app = appOf(machineOf(rootOf(layout)));
  const paramsOf = (site: Site): Params => layout.get(site)!.params;
  const pathOf = (site: Site): readonly PathEntry[] => layout.get(site)!.path ?? [];
  const index = visible.findLastIndex(
    (site) =>
      (site.pattern && site.pattern.kind !== 'overlay') ||
      (site.pathScreens.some(({ pattern }) => pattern) &&
        pathOf(site).findLast(({ name }) => pathSite(site, name).pattern)),
  );
  const last = visible[index];
  let prefix = EMPTY;
  if (last?.pattern?.kind === 'fallback') prefix = { ...EMPTY, path: paramsOf(last).url as string };
  else {
    for (const site of last?.chain ?? [])
      prefix = extendByPath(app, extend(app, prefix, { site, params: paramsOf(site) }), site, pathOf(site));
  }
  if (prefix.isRisky) prefix = prefix.safe ??= safest(app, prefix);
  const { path, query } =
    (app.routing as RouteWriter | undefined)?.dress(app, prefix, layout, visible.slice(index + 1)) ?? prefix;
  return withLeftovers(path ? base.replace(/\/$/, '') + path : base || '/', query.replace('&', '?'));
}
