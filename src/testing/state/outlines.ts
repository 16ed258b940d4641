// What a layout adds to a state. Thousands of moves end in the same few layouts, so each is read once.
import {
  depthOf,
  isLevel,
  isWithin,
  nestedStacks,
  pathLength,
  presentationsOf,
  rootOf,
  selectedTab,
  sitesOf,
  type Layout,
  type Site,
} from '../../core/internal.ts';
import { frontSite, screensSeen } from '../model/front.ts';
import type { Pages } from './pages.ts';
import type { Region, Regions } from './regions.ts';
import { serialize, type ShortIds } from '../serialize.ts';

/** One object for all the layouts that differ only in their keys. */
export interface Outline {
  readonly front: Site | undefined;
  /** The screens that count as having been in front. */
  readonly seen: readonly string[];
  /** The sites that run a flow, outermost first, and those of them that a state leaves out. */
  readonly flows: readonly Site[];
  readonly hiddenFlows: readonly Site[];
  readonly jobs: readonly Site[];
  /** The sites with a `finish` on their own row or on a screen of their path. */
  readonly finishing: readonly Site[];
  /** The sites whose paths may be left out. */
  readonly hidden: readonly Site[];
  readonly longestPath: number;
  /** The params, paths and presentations of each region. The states say which sites are active. */
  readonly texts: ReadonlyMap<Region, string>;
  /** The selected tabs of the sets of tabs that lie in each region. */
  readonly selections: ReadonlyMap<Region, string>;
  /** For a region that is one or more tabs: which of those are selected. */
  readonly focuses: ReadonlyMap<Region, string>;
  /** The regions that another's tab, presentation or pushed screen keeps from the front. */
  readonly covered: ReadonlySet<Region>;
}

/** An app with long paths has a new layout for almost every move. */
const MAX_KEPT = 5000;

export function append(texts: Map<Region, string>, region: Region, text: string): void {
  texts.set(region, (texts.get(region) ?? '') + text);
}

function serializeLayout(layout: Layout): string {
  let text = '';
  layout.forEach(({ params, path, selected }, site) => {
    text += `${site.order},`;
    if (hasParams(site)) text += serialize(params);
    if (selected !== undefined) text += serialize(selected);
    if (path) for (const entry of path) text += serialize(entry.name) + serialize(entry.params);
  });
  for (const { order } of presentationsOf(layout)) text += `p${order}`;
  return text;
}

function hasParams({ options, pattern }: Site): boolean {
  return !!options.params || pattern?.kind === 'fallback';
}

function coveredIn(layout: Layout, regions: Regions): Region[] {
  const { rest } = regions;
  const top = presentationsOf(layout).at(-1);
  const stacks = nestedStacks(layout, top ?? rootOf(layout));
  const isOfRest = (site: Site): boolean => regions.hostOf(regions.of(site)) === rest;
  return regions.all.filter((region) => {
    if (regions.isPresented(region)) return !top || regions.ofFlow(top) !== region;
    if (region !== rest) return !stacks.some((stack) => regions.of(stack) === region);
    if (top && !isOfRest(top)) return true;
    // Back leaves a pushed set of tabs only once the tab in front has used it up.
    return (
      stacks.length > 1 && !isOfRest(stacks.at(-1)!) && stacks.slice(-2).every((stack) => depthOf(layout, stack) > 1)
    );
  });
}

export class Outlines {
  readonly #regions: Regions;
  readonly #pages: Pages;
  readonly #short: ShortIds;
  readonly #known = new Map<string, Outline>();

  constructor(regions: Regions, pages: Pages, short: ShortIds) {
    this.#regions = regions;
    this.#pages = pages;
    this.#short = short;
  }

  of(layout: Layout): Outline {
    const text = serializeLayout(layout);
    let outline = this.#known.get(text);
    if (outline) return outline;
    if (this.#known.size === MAX_KEPT) this.#known.clear();
    this.#known.set(text, (outline = this.#read(layout)));
    return outline;
  }

  #textsOf(layout: Layout, isHidden: (site: Site) => boolean): Map<Region, string> {
    const pages = this.#pages;
    const texts = new Map<Region, string>();
    for (const site of sitesOf(layout, (each) => !isHidden(each))) {
      // No state stands for a flow on a path. The screens over one read as those of the path's owner do.
      const isRun = isLevel(site) && !site.child;
      let text = `${isLevel(site) && !isRun ? '+' : ''}${hasParams(site) && !isRun ? serialize(layout.get(site)!.params) : ''}`;
      for (const entry of pages.recorded(layout, site)) text += `/${pages.tokenOf(site, entry)}`;
      append(texts, this.#regions.of(site), text && `${site.original.order}:${this.#short.of(text)}`);
    }
    for (const site of presentationsOf(layout)) append(texts, this.#regions.of(site), `p${site.order},`);
    return texts;
  }

  #read(layout: Layout): Outline {
    const regions = this.#regions;
    const selections = new Map<Region, string>();
    const focuses = new Map<Region, string>();
    const levels = sitesOf(layout).flatMap((site) => this.#pages.hiddenLevels(layout, site) ?? []);
    const isHidden = (site: Site): boolean => levels.some((level) => isWithin(site, level));
    for (const tabs of sitesOf(layout, (site) => site.kind === 'tabs' && !isHidden(site))) {
      const tab = selectedTab(layout, tabs);
      append(regions.of(tabs) === regions.of(tab) ? selections : focuses, regions.of(tab), `|${tab.original.order}`);
    }
    return {
      front: frontSite(layout),
      seen: screensSeen(layout),
      flows: sitesOf(layout, ({ child }) => !!child),
      hiddenFlows: sitesOf(layout, (site) => !!site.child && isHidden(site)),
      jobs: sitesOf(layout, (site) => site.isJob && !isHidden(site)),
      finishing: sitesOf(layout, (site) => [site, ...site.pathScreens].some(({ options }) => options.finish)),
      hidden: sitesOf(layout, (site) => this.#pages.isHidden(layout, site)),
      longestPath: Math.max(
        0,
        ...sitesOf(layout, (site) => site.listed.length > 0 && !isLevel(site)).map((site) => pathLength(layout, site)),
      ),
      texts: this.#textsOf(layout, isHidden),
      selections,
      focuses,
      covered: new Set(coveredIn(layout, regions)),
    };
  }
}
