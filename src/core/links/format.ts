import type { PathEntry } from '../flow/flow-machine.ts';
import { pathSite, type Site } from '../flow/sites.ts';
import type { Params } from '../params.ts';
import { rootOf, visibleSites, type Layout } from '../plan/layout.ts';
import { formatQuery } from './address.ts';
import { isFixedAfter } from './choices.ts';
import { queryKey } from './pattern.ts';
import { writeValues } from './values.ts';

/** A URL up to and including one site's piece. */
interface Prefix {
  readonly site: Site;
  readonly path: string;
  readonly query: readonly string[];
  readonly uses: ReadonlyMap<string, number>;
}

const NO_USES: Prefix['uses'] = new Map();

function extend(prefix: Prefix, site: Site, params: Params): Prefix {
  const { pattern } = site;
  if (!pattern) return prefix;
  let { path, query, uses } = prefix;
  const raw = writeValues(site.options.params, params, pattern.keys, (key, text) => {
    const index = pattern.segments.findIndex((segment) => !segment.fixed && segment.text === key);
    return index >= 0 && (text === '' || text === '.' || text === '..' || isFixedAfter(prefix.site, index, text));
  });
  for (const { text, fixed } of pattern.segments) path += `/${fixed ? text : (raw.get(text) ?? '')}`;
  for (const key of pattern.query) {
    const count = uses.get(key) ?? 0;
    // Browsers escape an apostrophe in a query; doing the same keeps the address bar equal to this URL.
    if (raw.has(key))
      query = [...query, `${encodeURIComponent(queryKey(key, count))}=${raw.get(key)!.replaceAll("'", '%27')}`];
    uses = new Map(uses).set(key, count + 1);
  }
  return { site, path, query, uses };
}

// What lies under a path entry never changes, so a push on a deep path formats one piece and not all of them.
const prefixes = new WeakMap<PathEntry, Prefix>();

function extendByPath(prefix: Prefix, owner: Site, path: readonly PathEntry[]): Prefix {
  let known = path.length;
  while (known && !prefixes.has(path[known - 1]!)) known--;
  if (known) prefix = prefixes.get(path[known - 1]!)!;
  for (; known < path.length; known++) {
    const entry = path[known]!;
    prefix = extend(prefix, pathSite(owner, entry.name), entry.params);
    prefixes.set(entry, prefix);
  }
  return prefix;
}

/** The URL of a layout. A screen with no piece of its own shows the URL of what is under it. */
export function formatUrl(layout: Layout, base = '', visible: readonly Site[] = visibleSites(layout)): string {
  const last = visible.findLast((site) => site.pattern ?? layout.get(site)!.path?.length);
  let prefix: Prefix = { site: rootOf(layout), path: '', query: [], uses: NO_USES };
  if (last?.pattern?.isFallback) return base + (layout.get(last)!.params.url as string);
  for (const site of last?.chain ?? []) {
    const { params, path = [] } = layout.get(site)!;
    prefix = extendByPath(extend(prefix, site, params), site, path);
  }
  return (base + prefix.path || '/') + formatQuery(prefix.query);
}
