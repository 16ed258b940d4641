// A path of screens and flows: where it ends, and how entries are put on it.
import { isAfter, isLevel, isWithin, mayFollow, pathOwnerOf, pathSite, type Site } from '../flow/sites.ts';
import { isEqual, NO_PARAMS } from '../params.ts';
import { checkFollower, MAX_DEPTH, tooDeep, type Draft, type PathStop } from './draft.ts';
import { lastOf, levelsOf, pathLength, type Cursor, type Layout } from './layout.ts';

/** The last entry on the path of `owner`: a screen or a flow, or the owner itself if it is empty. */
export function endOf(layout: Layout, owner: Site): Cursor {
  return lastOf(layout, levelsOf(layout, owner).at(-1) ?? owner);
}

/** The entry on the path of `owner` that the caller is, or is inside. The owner itself counts as one. */
export function entryOn(owner: Site, caller: Cursor | undefined): Cursor | undefined {
  if (!caller || !isWithin(caller.site, owner)) return undefined;
  const level = caller.site.chain[owner.chain.length];
  if (level && !isLevel(level)) return undefined;
  return level?.child ? { site: level, index: -1 } : caller;
}

/** The entry before this one on its path. Nothing comes before the owner. */
export function entryBefore(layout: Layout, { site, index }: Cursor): Cursor | undefined {
  if (!isLevel(site)) return index < 0 ? undefined : { site, index: index - 1 };
  if (index > 0) return { site, index: index - 1 };
  return lastOf(layout, levelsOf(layout, site.parent!).findLast((each) => isAfter(site, each)) ?? site.parent!);
}

/** The name of the screen or flow at a cursor on a path. The owner has none. */
export function nameOn(layout: Layout, { site, index }: Cursor): string | undefined {
  return site.child ? site.name : layout.get(site)!.path?.[index]?.name;
}

export function takesNext(layout: Layout, after: Cursor, name: string): boolean {
  return mayFollow(pathOwnerOf(after.site), nameOn(layout, after), name);
}

/**
 * Puts screens and flows on a path after one of its entries, in place of those that followed it. Entries that would not
 * change are kept. Returns a cursor for each stop.
 */
export function setPathAfter(draft: Draft, after: Cursor, stops: readonly PathStop[]): Cursor[] {
  const owner = pathOwnerOf(after.site);
  const cursors: Cursor[] = [];
  /** The levels that are still as they were. One change takes them all away. */
  const later = levelsOf(draft.layout, owner).filter((level) => isAfter(level, after.site));
  const dropLater = (): void => later.splice(0).forEach((level) => draft.remove(level));
  let last = after;

  const enterLevel = (flow?: PathStop): void => {
    const [next] = later;
    const isSame = flow
      ? next?.child &&
        next.name === flow.name &&
        (draft.isInPlace || isEqual(draft.layout.get(next)!.params, flow.params))
      : next && !next.child;
    if (!isSame) dropLater();
    const level = (last.site.level ?? -1) + 1;
    if (level >= MAX_DEPTH) throw tooDeep(owner);
    const site = later.shift() ?? owner.levelSite(level, flow && pathSite(owner, flow.name).id);
    draft.enter(site, flow?.params ?? NO_PARAMS);
    last = { site, index: -1 };
  };

  const setScreens = (screens: readonly PathStop[]): void => {
    if (screens[0]) checkFollower(owner, nameOn(draft.layout, last), screens[0].name);
    if (last.site.child && !screens.length) return;
    if (last.site.child) enterLevel();
    const { site, index } = last;
    const topKey = (): number | undefined => draft.layout.get(site)!.path?.at(-1)?.key;
    const old = topKey();
    draft.setPath(site, index + 1, screens);
    if (topKey() !== old) dropLater();
    for (let i = 1; i <= screens.length; i++) cursors.push((last = { site, index: index + i }));
  };

  for (const [i, stop] of stops.entries()) {
    if (!owner.pathSite(stop.name)?.child) continue;
    setScreens(stops.slice(cursors.length, i));
    checkFollower(owner, nameOn(draft.layout, last), stop.name);
    enterLevel(stop);
    cursors.push(last);
  }
  setScreens(stops.slice(cursors.length));
  dropLater();
  if (isLevel(last.site) && pathLength(draft.layout, owner) > MAX_DEPTH) throw tooDeep(owner);
  return cursors;
}
