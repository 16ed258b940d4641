// What a state records of the screens of paths, for reductions/alike-screens.ts and reductions/hidden-paths.ts.
import type { AnyMachineSnapshot } from 'xstate';
import {
  frontStack,
  isLevel,
  isListed,
  isWithin,
  levelsOf,
  isRecord,
  machineOf,
  pathSite,
  statesOf,
  topOf,
  type Layout,
  type Params,
  type Site,
  type Slot,
} from '../../core/internal.ts';
import { refusingRule } from '../model/admits.ts';
import type { Link } from '../model/links.ts';
import type { Samples } from '../model/samples.ts';
import { isPoppedFreely, PathFlows } from './path-flows.ts';
import type { Regions } from './regions.ts';
import { Restart } from './restart.ts';
import { sitesIn } from './couplings.ts';
import { serialize } from '../serialize.ts';

type PathEntry = NonNullable<Slot['path']>[number];

/** One screen of a path with one of its samples, in one flow, whichever of that flow's paths it is on. */
export interface Page {
  readonly id: string;
  readonly site: Site;
  readonly params: Params;
  /** Equal for pages that nothing has told apart. */
  traits: string;
  /** What a state records of it. */
  token: string;
  /** All that have the same token. */
  alike: readonly Page[];
  /** True when it may be left out of a stack that is not in front. */
  isForgettable: boolean;
}

/** What a page's enter guards, redirects and title make of one snapshot. */
export type Verdict = 'shown' | 'throws' | `barred${string}`;

/** What a place or a step says of which page it means, and of which visit. */
const NAMING_KEYS = new Set(['name', 'screen', 'params', 'url', 'key']);

function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** Guards with the same source may still differ in what they close over or in their params. That shows when they run. */
function traitsOf(samples: Samples, site: Site): string | undefined {
  const {
    title: _,
    route: _route,
    params: _params,
    under: _under,
    enter: _enter,
    load: _load,
    ...options
  } = site.options;
  const listers = sitesIn(site.owner!).filter(
    (other) => other.owner === site.owner && other.options.path?.includes(site.name),
  );
  // A piece continues the URL of what is under it, so each pair of screens has a URL of its own to check.
  const hasPieces = listers.some(({ children }) => children.some(({ pattern }) => pattern?.kind === 'piece'));
  if (
    hasPieces ||
    site.leave.length ||
    options.assign ||
    options.hold ||
    samples.requestsOf(site).length ||
    samples.assumedRequestsOf(site).length
  )
    return undefined;
  const rules = site.enter.map(({ guard, check, redirect, divert }) => [guard, check, redirect, divert].map(String));
  const overlayKeys = samples.app.sites.flatMap(({ pattern }) => (pattern?.kind === 'overlay' ? pattern.keys : []));
  const clashes = site.pattern?.keys.filter((key) => overlayKeys.includes(key));
  return serialize([listers.map(({ order }) => order), options, rules, clashes]);
}

function isForgettable(site: Site): boolean {
  return isPoppedFreely(site) && !statesOf(machineOf(site.owner!).root).some(({ type }) => type === 'history');
}

export class Pages {
  readonly all: Page[] = [];
  /** Why each path whose screens could have been left out while out of sight is not. */
  readonly remembered: Map<Site, string> = new Map();
  /** Why each screen that was like others no longer is. */
  readonly reasons: Map<string, string> = new Map();
  readonly pathFlows: PathFlows = new PathFlows();
  readonly #regions: Regions;
  readonly #isReduced: (site: Site) => boolean;
  /** By the flow, and then by the screen's name and its serialized params, as given or as validated. */
  readonly #byFlow = new Map<Site, Map<string, Page>>();
  readonly #byUrl = new Map<string, Page>();
  readonly #byEntry = new WeakMap<PathEntry, Page | null>();
  readonly #verdicts = new Map<string, ReadonlyMap<Page, Verdict>>();
  /** What each page was before `tellApart`. */
  #undo: (Pick<Page, 'traits' | 'isForgettable'> & { readonly why: string; readonly page: Page })[] = [];
  readonly #compared = new Set<string>();

  constructor(samples: Samples, regions: Regions, links: readonly Link[], isReduced: (site: Site) => boolean) {
    this.#regions = regions;
    this.#isReduced = isReduced;
    // The ways through a presented flow may be played again move by move, and so must be exact.
    const isInPresentedFlow = (region: Site): boolean => region !== regions.rest && region.kind === 'flow';
    for (const site of samples.app.sites.filter(
      (each) =>
        each.kind === 'path' && !each.chain.some(isListed) && isReduced(each) && !isInPresentedFlow(regions.of(each)),
    )) {
      if (!this.#byFlow.has(site.owner!)) this.#byFlow.set(site.owner!, new Map());
      const known = this.#byFlow.get(site.owner!)!;
      if (this.all.some((page) => page.site.owner === site.owner && page.site.name === site.name)) continue;
      const traits = traitsOf(samples, site);
      samples.paramsOf(site).forEach((params, i) => {
        const id = site.name + serialize(params);
        const page = known.get(id) ?? {
          id,
          site,
          params,
          traits: `${site.owner!.order} ${traits ?? id}`,
          token: id,
          alike: [],
          isForgettable: isForgettable(site),
        };
        if (!known.has(id)) this.all.push(page);
        known.set(id, page).set(site.name + serialize(samples.inputsOf(site)[i] ?? {}), page);
      });
    }
    for (const {
      url,
      sites: [site],
      params,
    } of links) {
      const page = site!.pattern!.kind === 'route' && this.find(site!, params!);
      if (page) this.#byUrl.set(url, page);
    }
    this.#regroup();
  }

  /** For a search that begins again. */
  restart(): void {
    this.#verdicts.clear();
    this.#compared.clear();
  }

  #regroup(): void {
    groupBy(this.all, ({ traits }) => traits).forEach((alike, i) => {
      for (const page of alike) Object.assign(page, { alike, token: alike.length > 1 ? `~${i}` : page.id });
    });
  }

  find(site: Site, params: Params): Page | undefined {
    return site.kind === 'path' ? this.#byFlow.get(site.owner!)?.get(site.name + serialize(params)) : undefined;
  }

  of(owner: Site, entry: PathEntry): Page | undefined {
    if (!this.#byEntry.has(entry))
      this.#byEntry.set(entry, this.find(pathSite(owner, entry.name), entry.params) ?? null);
    return this.#byEntry.get(entry) ?? undefined;
  }

  /** The top of the stack that is in front, as far as the site's region records it. */
  frontFor(layout: Layout, site: Site): Site | undefined {
    const isRest = this.#regions.of(site) === this.#regions.rest;
    return topOf(layout, frontStack(layout, isRest ? this.#regions.countUnrecorded(layout) : 0))?.site;
  }

  /**
   * The levels of a path that are left out, when its own screens are too. That is so on top of a stack that is not in
   * front, and under the topmost flow or run of screens of one that is. Nothing, when all of the path is recorded.
   */
  hiddenLevels(layout: Layout, owner: Site): readonly Site[] | undefined {
    if (!owner.listed.length || isLevel(owner) || owner !== owner.original || !this.#isReduced(owner)) return undefined;
    const region = this.#regions.of(owner);
    const top = topOf(layout, owner.stack)?.site;
    const levels = levelsOf(layout, owner);
    const isOnTop = levels.length ? !!top && isWithin(top, levels.at(-1)!) : top === owner;
    if (!isOnTop || this.remembered.has(owner) || (region !== this.#regions.rest && region.kind === 'flow'))
      return undefined;
    const front = this.frontFor(layout, owner);
    const isAway =
      region === this.#regions.rest && front !== top && !(front && levels.some((level) => isWithin(front, level)));
    if (!levels.length) return isAway ? levels : undefined;
    const isFree = (site: Site): boolean =>
      site.child
        ? this.pathFlows.isForgettable(site)
        : (layout.get(site)!.path ?? []).every((entry) => this.of(site, entry)?.isForgettable);
    const hidden = isAway && levels.every(isFree) ? levels : levels.slice(0, -1);
    return [owner, ...hidden].every(isFree) ? hidden : undefined;
  }

  /** True when the screens of the site's own path may be left out. */
  isHidden(layout: Layout, owner: Site): boolean {
    return !!this.hiddenLevels(layout, owner);
  }

  /** The entries of a path that a state records. */
  recorded(layout: Layout, owner: Site): readonly PathEntry[] {
    const { path = [] } = layout.get(owner)!;
    if (!path.length) return path;
    if (isLevel(owner)) return this.hiddenLevels(layout, owner.parent!)?.includes(owner) ? [] : path;
    if (!this.isHidden(layout, owner)) return path;
    return path.slice(0, path.findLastIndex((entry) => !this.of(owner, entry)?.isForgettable) + 1);
  }

  tokenOf(owner: Site, entry: PathEntry): string {
    return this.of(owner, entry)?.token ?? entry.name + serialize(entry.params);
  }

  /** Serializes places and steps with each page's token in its place, and without the keys that differ between visits. */
  serialize(value: unknown): string {
    if (Array.isArray(value)) return `[${Array.from(value, (item) => this.serialize(item)).join()}]`;
    if (!isRecord(value)) return serialize(value);
    const { name, screen = name, params, url } = value;
    let page = typeof url === 'string' ? this.#byUrl.get(url) : undefined;
    if (typeof screen === 'string' && this.#byFlow.size === 1)
      for (const known of this.#byFlow.values()) page = known.get(screen + serialize(params ?? {}));
    let text = page?.token ?? `${screen as string}${serialize(params)}${url as string}`;
    for (const key in value)
      if (!NAMING_KEYS.has(key))
        text += `,${key}:${key === 'kept' ? serialize(value[key]) : this.serialize(value[key])}`;
    return `{${text}}`;
  }

  /** Throws `Restart` if `by` tells any of these pages apart. */
  split(alike: readonly Page[], by: (page: Page) => string | undefined, why: string): void {
    const groups = groupBy(
      alike.filter((page) => by(page) !== undefined),
      (page) => by(page)!,
    );
    if (groups.length < 2) return;
    groups
      .sort((a, b) => b.length - a.length)
      .slice(1)
      .forEach((group) => {
        for (const page of group) {
          page.traits += ` ${group[0]!.id}`;
          this.reasons.set(page.site.name, why);
        }
      });
    this.#regroup();
    throw new Restart();
  }

  /** Makes every state record these pages as they are, in sight or not. Throws `Restart` if that is news. */
  tellApart(pages: readonly Page[], why: string): void {
    const unrecorded = pages.filter((page) => this.isUnrecorded(page));
    if (!unrecorded.length) return;
    for (const page of unrecorded) {
      this.#undo.push({ why, page, traits: page.traits, isForgettable: page.isForgettable });
      Object.assign(page, { traits: `${page.site.owner!.order} only ${page.id}`, isForgettable: false });
      this.reasons.set(page.site.name, why);
    }
    this.#regroup();
    throw new Restart();
  }

  /** Undoes `tellApart` for a reason that no longer holds. Throws `Restart` if it had any effect. */
  takeBack(reason: string): void {
    const undone = this.#undo.filter(({ why }) => why === reason);
    if (!undone.length) return;
    this.#undo = this.#undo.filter(({ why }) => why !== reason);
    for (const { page, traits, isForgettable } of undone) {
      Object.assign(page, { traits, isForgettable });
      this.reasons.delete(page.site.name);
    }
    this.#regroup();
    throw new Restart();
  }

  /** True when a state may not say whether the page is on a stack. */
  isUnrecorded({ alike, isForgettable }: Page): boolean {
    return alike.length > 1 || isForgettable;
  }

  /** Makes every state record these paths, in sight or not. Throws `Restart` if there are any. */
  remember(owners: readonly Site[], why: string): void {
    for (const owner of owners) this.remembered.set(owner, why);
    if (owners.length) throw new Restart();
  }

  /** What each page of a flow makes of its snapshot. `situation` is equal for snapshots that guards cannot tell apart. */
  verdictsOf(flow: Site, snapshot: AnyMachineSnapshot, situation: string): ReadonlyMap<Page, Verdict> {
    if (!this.#verdicts.has(situation)) {
      const pages = this.all.filter(({ site }) => site.owner === flow);
      this.#verdicts.set(situation, new Map(pages.map((page) => [page, verdictOf(page, snapshot)])));
    }
    return this.#verdicts.get(situation)!;
  }

  /** Throws `Restart` if this snapshot tells any alike pages apart. */
  compare(flow: Site, snapshot: AnyMachineSnapshot, situation: string): void {
    const verdicts = this.verdictsOf(flow, snapshot, situation);
    if (this.#compared.has(situation)) return;
    for (const alike of new Set(this.all.map((page) => page.alike)))
      this.split(alike, (page) => verdicts.get(page), 'its guard or title gives another answer');
    this.#compared.add(situation);
  }

  /** The flows that have pages. */
  flows(): Iterable<Site> {
    return this.#byFlow.keys();
  }
}

function verdictOf({ site, params }: Page, snapshot: AnyMachineSnapshot): Verdict {
  let hasThrown = false;
  const rule = refusingRule(site, params, snapshot, () => void (hasThrown = true));
  const args = { context: snapshot.context as Params, params };
  try {
    if (!rule && typeof site.options.title === 'function') site.options.title(args);
    const target = typeof rule?.redirect === 'function' ? rule.redirect({ ...args, url: '/' }) : undefined;
    return hasThrown ? 'throws' : rule ? `barred ${site.enter.indexOf(rule)} ${serialize(target)}` : 'shown';
  } catch {
    return 'throws';
  }
}
