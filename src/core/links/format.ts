import type { PathEntry } from '../flow/flow-machine.ts';
import { appOf, machineOf, pathSite, type App, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import { rootOf, visibleSites, type Layout } from '../plan/layout.ts';
import { withLeftovers } from './address.ts';
import { wordsOf } from './choices.ts';
import { prefixingOf } from './locale-prefix.ts';
import { matchAddress, type Piece } from './match.ts';
import { fold, queryKey, splitPath } from './pattern.ts';
import { readBack, writeValues } from './values.ts';

/** A URL up to and including one site's piece. */
interface Prefix {
  readonly path: string;
  readonly end: string;
  /** Each part with an `&` before it. */
  readonly query: string;
  readonly uses: ReadonlyMap<string, number>;
  /** True when a param in its path might be read as something else. */
  readonly isRisky: boolean;
  /** Its last piece, and the URL that this was added to. A route is added to nothing. */
  readonly piece?: Piece;
  readonly before?: Prefix;
  /** For a risky one that has been read back: what to write. */
  safe?: Prefix;
}

const EMPTY: Prefix = { path: '', end: '', query: '', uses: new Map(), isRisky: false };

/** With `isCautious`, each param that might be misread is quoted. */
function extend(app: App, prefix: Prefix, piece: Piece, isCautious?: boolean): Prefix {
  const { site, params } = piece;
  const { pattern } = site;
  if (!pattern) return prefix;
  const { kind, segments, keys, end } = pattern;
  const before = kind === 'route' ? EMPTY : prefix;
  let { path, query, uses, isRisky } = before;
  const raw = writeValues(site.options.params, params, pattern, (text) => {
    const words = wordsOf(app);
    const isWord = words === 'any' || words.has(fold(text));
    isRisky ||= isWord;
    return isWord && !!isCautious;
  });
  for (const { texts, keys, isOptional, isRest } of segments) {
    isRisky ||= isRest;
    if (isOptional && !raw.has(keys[0]!) && !isCautious) continue;
    path += '/';
    // An absent param is a bare `=`. Nothing at all could make a path begin with `//`, which names another site.
    for (const [i, text] of texts.entries()) path += encodeURI(text) + (keys[i] ? (raw.get(keys[i])?.[0] ?? '=') : '');
  }
  if (kind === 'overlay' && !raw.has(keys[0]!)) query += `&${encodeURIComponent(keys[0]!)}`;
  for (const key of [...pattern.query, ...[...raw.keys()].filter((each) => !keys.includes(each))]) {
    const count = uses.get(key) ?? 0;
    // Browsers escape an apostrophe in a query; doing the same keeps the address bar equal to this URL.
    for (const part of raw.get(key) ?? [])
      query += `&${encodeURIComponent(queryKey(key, count))}=${part}`.replaceAll("'", '%27');
    uses = new Map(uses).set(key, count + 1);
  }
  return { path, end, query, uses, isRisky, piece, before };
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
  const read = readBack(() => matchAddress(app, splitPath(plain.path), plain.query.split('&')));
  const own = cautious(pieces.reverse());
  return own.path === cautious(read?.pieces).path ? plain : own;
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
  let { path, query } = prefix;
  for (const site of layout.keys()) path = prefixingOf(site)?.put(paramsOf(site), path) ?? path;
  const url = path ? base.replace(/\/$/, '') + path + prefix.end : base || '/';
  for (const site of visible.slice(index + 1)) query += extend(app, EMPTY, { site, params: paramsOf(site) }).query;
  return withLeftovers(url, query.replace('&', '?'));
}
