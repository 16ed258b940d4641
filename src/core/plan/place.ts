import { Invalid, isRecord, NO_PARAMS, type Params } from '../params.ts';
import { isLevel, isWithin, type Site } from '../flow/sites.ts';
import { checkFollower, MAX_DEPTH, type Draft, type PathStop } from './draft.ts';
import { presentationsOf, rootOf, selectedTab, sitesOf, type Layout } from './layout.ts';
import { paramsFor } from './site-params.ts';

/**
 * Where the app is, as JSON: names and params, with no keys and no modes. History entries and saved state hold these.
 * A tab that is left out of `children` stays as it is.
 */
export interface Place {
  readonly name: string;
  readonly params?: Params;
  readonly path?: readonly PathStop[];
  /**
   * On a flow that is on its parent's path: its place there, over the screens of the parent's `path`. The screens over
   * it are the `path` of a child that has a higher level and the parent's own name.
   */
  readonly level?: number;
  /** On a set of tabs: the selected one. */
  readonly tab?: string;
  /** On a presentation: how many are under it. */
  readonly layer?: number;
  /** On a flow: the context that it opted to keep. */
  readonly kept?: Params;
  /** In the place of a diverted request: it asks for no change here, so whatever is here by then stays. */
  readonly asIs?: boolean;
  readonly children?: readonly Place[];
}

export interface PlaceOptions {
  /** Which tabs to record besides the selected one and those that present something. */
  readonly includes?: (tab: Site) => boolean;
  readonly isAsIs?: (site: Site) => boolean;
  readonly keptBy?: (flow: Site) => Params | undefined;
}

export function placeOf(layout: Layout, { includes, isAsIs, keptBy }: PlaceOptions = {}): Place {
  const presented = presentationsOf(layout);
  const childrenOf = new Map<Site | undefined, Site[]>();
  for (const site of sitesOf(layout)) {
    childrenOf.set(site, []);
    childrenOf.get(site.parent)?.push(site);
  }
  const isWanted = (site: Site): boolean =>
    site.kind !== 'tab' ||
    selectedTab(layout, site.parent!) === site ||
    !!includes?.(site) ||
    presented.some((each) => isWithin(each, site));
  const describe = (site: Site): Place => {
    const place: { -readonly [Key in keyof Place]: Place[Key] } = { name: site.name };
    if (site.level !== undefined) place.level = site.level;
    if (isAsIs?.(site)) return { ...place, asIs: true };
    const { params, path } = layout.get(site)!;
    const children = childrenOf.get(site)!.filter(isWanted).map(describe);
    const kept = site.child && keptBy?.(site);
    if (params !== NO_PARAMS) place.params = params;
    if (path?.length) place.path = path;
    if (site.kind === 'tabs') place.tab = selectedTab(layout, site).name;
    if (site.options.present) place.layer = presented.indexOf(site);
    if (kept) place.kept = kept;
    if (children.length) place.children = children;
    return place;
  };
  return describe(rootOf(layout));
}

/** What a draft asks for, as a place that can be applied later without undoing what the flows do in the meantime. */
export function changesOf(draft: Draft): Place {
  const changed = draft.changed();
  const isAsIs = (site: Site): boolean => !!site.parent && !changed.some((each) => isWithin(each, site));
  const keptBy = (flow: Site): Params | undefined => (draft.isKept(flow) ? undefined : draft.kept.get(flow));
  return placeOf(draft.layout, { includes: () => true, isAsIs, keptBy });
}

export interface Restoring {
  /** Told of what is left out. */
  readonly onProblem?: (error: unknown) => void;
  /** Puts a flow's saved context in the draft. Without it, none is restored. */
  readonly keep?: ((draft: Draft, flow: Site, saved: unknown) => void) | undefined;
  /**
   * Nothing has been restored yet. A paused coordinator has opened the URL already, and may have guessed the wrong tab
   * for a shared screen, so the tabs that the place leaves out lose their paths.
   */
  readonly isFirst?: boolean;
}

function found(site: Site | false | undefined, parent: Site, name: string): Site {
  if (!site) throw new Invalid(`"${parent.name}" no longer has a screen named "${name}".`);
  return site;
}

function childOf(parent: Site, { name, level }: Place): Site {
  if (level === undefined)
    return found(
      parent.states.find((each) => each.name === name),
      parent,
      name,
    );
  const flow = parent.pathSite(name);
  const isValid = Number.isInteger(level) && level >= 0 && level < MAX_DEPTH && parent.level === undefined;
  const isListed = flow?.child ?? (name === parent.name && parent.listed.length > 0);
  return found(isValid && isListed && parent.levelSite(level, flow?.id), parent, name);
}

/** Makes a draft match a place. The place may be old or damaged: each stack keeps its valid prefix. */
export function applyPlace(draft: Draft, place: Place, { onProblem, keep, isFirst }: Restoring): void {
  const layers = new Map<Site, number>();
  const untouched: Site[] = [];
  const listOf = <T>(value: readonly T[] | undefined): T[] =>
    Array.isArray(value) ? ((value as T[]).filter(isRecord) as T[]) : [];
  const attempt = (run: () => void): boolean => {
    try {
      run();
      return true;
    } catch (error) {
      onProblem?.(error);
      return false;
    }
  };

  const apply = (site: Site, { path, tab, layer, kept, children }: Place): void => {
    const stops: PathStop[] = [];
    let isWhole = attempt(() => {
      for (const { name, params } of listOf(path)) {
        const screen = found(site.pathSite(name)?.kind === 'path' && site.pathSite(name), site, name);
        checkFollower(site, stops.at(-1)?.name, name);
        stops.push({ name, params: paramsFor(screen, params) });
      }
    });
    attempt(() => draft.setPath(site, 0, stops));
    if (site.kind === 'tabs' && tab !== undefined) attempt(() => draft.select(childOf(site, { name: tab })));
    if (site.options.present) layers.set(site, Number(layer));
    if (kept) keep?.(draft, site, kept);

    const listed = new Set<Site>();
    for (const each of listOf(children)) {
      if (!isWhole) break;
      const isApplied = attempt(() => {
        const child = childOf(site, each);
        if (each.asIs) untouched.push(child);
        else {
          draft.enter(child, paramsFor(child, each.params ?? NO_PARAMS));
          apply(child, each);
        }
        listed.add(child);
      });
      if (each.level !== undefined) isWhole = isApplied;
    }
    for (const child of sitesOf(draft.layout, (each) => each.parent === site && !listed.has(each))) {
      if (child.rest) draft.remove(child);
      else if (isFirst)
        for (const each of sitesOf(draft.layout, (one) => isWithin(one, child)).reverse()) {
          if (isLevel(each)) draft.remove(each);
          else draft.setPath(each, 0, []);
        }
    }
  };

  apply(rootOf(draft.layout), place);
  draft.tidy();
  for (const site of presentationsOf(draft.layout))
    if (!layers.has(site) && !untouched.some((each) => isWithin(site, each))) draft.remove(site);
  // Presentations are ordered by key, so the new ones are numbered again, bottom first.
  for (const [site] of [...layers].sort((a, b) => a[1] - b[1])) {
    if (draft.layout.has(site) && !draft.isKept(site)) draft.update(site, { key: draft.nextKey() });
  }
}
