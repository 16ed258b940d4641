import { followersOf, pathSite, type Site } from '../flow/sites.ts';
import { isEqual } from '../params.ts';
import type { Draft, PathStop } from './draft.ts';
import { visibleSites, type Cursor } from './layout.ts';

/** True for a screen that has one URL on whichever path it is. */
export function isShared({ kind, options }: Site): boolean {
  return kind === 'path' && !!options.route;
}

/**
 * Pushes a shared screen, and the pieces after it, on the caller's path or else the frontmost that takes them. One that
 * is on top already stays. Returns the path's owner, or nothing when no path is in front that could take it.
 */
export function pushShared(draft: Draft, stops: readonly PathStop[], caller?: Cursor): Site | undefined {
  const { name, params } = stops[0]!;
  const takes = (site: Site): boolean => stops.every((stop) => pathSite(site, stop.name));
  const owner = caller && takes(caller.site) ? caller.site : visibleSites(draft.layout).findLast(takes);
  if (!owner) return undefined;
  const { path = [] } = draft.layout.get(owner)!;
  const length = owner === caller?.site ? caller.index + 1 : path.length;
  const index = path.findLastIndex((entry, i) => i < length && isShared(pathSite(owner, entry.name)));
  const isThere = path[index]?.name === name && isEqual(path[index].params, params);
  const mayFollow = followersOf(owner, path[length - 1]?.name).includes(pathSite(owner, name));
  if (!isThere && (draft.isCold || !mayFollow)) return undefined;
  draft.clearAbove(owner);
  draft.setPath(owner, isThere ? index : length, stops);
  draft.target = pathSite(owner, name);
  return owner;
}
