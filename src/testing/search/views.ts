import {
  depthOf,
  findKey,
  nestedStacks,
  presentationsOf,
  screensOf,
  selectedTab,
  sitesOf,
  type Layout,
  type Site,
} from '../../core/internal.ts';
import { isStopped, layoutToReturnTo, type Reading } from '../../core/ports/model.ts';
import type { Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import { servicesOf, stableId, waitsOf } from '../model/work.ts';
import { HeldSpeller } from './held.ts';
import type { LoadWatch } from './load-watch.ts';
import type { Pages } from './pages.ts';
import type { Region, Regions } from './regions.ts';
import { Snapshots } from './snapshots.ts';
import { Abbreviations, spell } from './spell.ts';

/** One region's share of a state of the app. Two states with one `key` offer that region the same moves, to the same effect. */
export interface View {
  readonly region: Region;
  /** Its entries, modes, context, services and timers. */
  readonly data: string;
  /** That, and the requests that are held on its account. */
  readonly local: string;
  /** What a link meets, which is `local` less any question or check, because the link supersedes those. */
  readonly forLinks: string;
  readonly key: string;
  /** True when another region has the person's attention, with a tab, a presentation, a pushed screen or a question. */
  readonly isCovered: boolean;
  /** True when it has a part in a request that waits. */
  readonly isWaiting: boolean;
  /** True when it holds a request that keeps it from being at its root. */
  readonly isHolder: boolean;
}

/** The regions that have a part in the request that waits for an answer, a check or a load. */
export type Holders = ReadonlySet<Region>;

/** Works out what tells one state from another, region by region. Keys do not, nor do the slots of closed screens. */
export class Views {
  readonly snapshots: Snapshots;
  readonly #regions: Regions;
  readonly #pages: Pages;
  readonly #loads: LoadWatch;
  readonly #held: HeldSpeller;
  readonly #short = new Abbreviations();

  constructor(samples: Samples, regions: Regions, pages: Pages, loads: LoadWatch) {
    this.#regions = regions;
    this.#pages = pages;
    this.#loads = loads;
    this.#held = new HeldSpeller(samples.app, pages, loads, this.#short);
    this.snapshots = new Snapshots(samples, regions, pages, this.#short);
  }

  #dataOf({ engine: { reading }, timers, jobs }: Run, presented: readonly Site[]): Map<Region, string> {
    const { layout, flows } = reading;
    const regions = this.#regions;
    const pages = this.#pages;
    const data = new Map<Region, string>();
    const add = (region: Region, text: string): unknown => data.set(region, (data.get(region) ?? '') + text);

    for (const site of sitesOf(layout)) {
      const { params, path } = layout.get(site)!;
      // The states say which sites are active, so only what else a slot holds is added.
      let text = site.options.params || site.pattern?.kind === 'fallback' ? spell(params) : '';
      if (path) for (const entry of pages.recorded(layout, site)) text += `/${pages.tokenOf(site, entry)}`;
      // What a reload goes back to from a job depends on the step that it replaced.
      if (site.isJob) text += placeOfJob(reading, site);
      if (text || site.kind === 'tab') add(regions.of(site), text && `${site.order}:${this.#short.of(text)}`);
      const snapshot = site.child && flows.get(site)?.snapshot;
      if (!snapshot) continue;
      const { texts, actors } = this.snapshots.shareOf(site, snapshot);
      for (const [region, share] of texts) add(region, share);
      for (const actor of actors) add(regions.ofFlow(site), isStopped(actor) ? '-' : '+');
    }
    for (const { flow, state, actor } of servicesOf(reading))
      add(regions.ofState(flow, state), this.#short.of(`${flow.order} ${stableId(actor)}`));
    for (const { flow, state, timer } of timers.length ? waitsOf(reading, timers) : []) {
      const { event, milliseconds, id, isForgotten, target } = timer;
      add(
        regions.ofState(flow, state),
        this.#short.of(`${flow.order} ${spell(event)} ${milliseconds} ${id} ${isForgotten} ${spell(target)}`),
      );
    }
    const loads = jobs.flatMap(({ screen, owner, load, run }) => {
      const cursor = typeof owner === 'number' && this.#loads.isRecorded(screen) && findKey(layout, owner);
      return cursor ? { screen, text: `${screen.order}.${cursor.index} ${!run} ${spell(load)}` } : [];
    });
    for (const { screen, text } of loads.sort((a, b) => (a.text < b.text ? -1 : 1)))
      add(regions.of(screen), this.#short.of(text));
    for (const site of presented) add(regions.of(site), `p${site.order}`);
    return data;
  }

  /** The view of each region that is running. */
  of(run: Run, holders: Holders): Map<Region, View> {
    const { engine } = run;
    const { layout, app } = engine;
    const regions = this.#regions;
    const { rest } = regions;
    const presented = presentationsOf(layout);
    const data = this.#dataOf(run, presented);
    const waiting = this.#held.wait(run);
    const top = presented.at(-1);
    const stacks = regions.all.length > 1 ? nestedStacks(layout, top ?? app.root) : [];
    const selected = sitesOf(layout, ({ kind }) => kind === 'tabs').map((tabs) => selectedTab(layout, tabs));
    const outer = (region: Region): Region => (regions.isPresented(region) ? rest : region);

    const isCovered = (region: Region): boolean => {
      if (waiting && ![...holders].some((each) => each === region || outer(each) === region)) return true;
      if (regions.isPresented(region)) return !top || regions.ofFlow(top) !== region;
      if (region !== rest) return !stacks.some((stack) => regions.of(stack) === region);
      if (top && outer(regions.of(top)) !== rest) return true;
      // Back leaves a pushed set of tabs only once the tab in front has used it up.
      return (
        stacks.length > 1 &&
        outer(regions.of(stacks.at(-1)!)) !== rest &&
        depthOf(layout, stacks.at(-2)!) > 1 &&
        depthOf(layout, stacks.at(-1)!) > 1
      );
    };

    const views = new Map<Region, View>();
    for (const [region, own] of data) {
      let isWaiting = !!waiting && holders.has(region);
      let shown = `${region.order}|${own}`;
      let focus = '';
      for (const [other, text] of region === rest ? data : []) {
        if (!regions.isPresented(other)) continue;
        shown += `|${text}`;
        isWaiting ||= !!waiting && holders.has(other);
      }
      for (const tab of selected) {
        if (regions.of(tab) !== region) continue;
        if (regions.of(tab.parent!) === region) shown += `|${tab.order}`;
        else focus += tab.order;
      }
      let diverted = '';
      for (const divert of engine.waiting.diverts) {
        const holder = regions.of(divert.site);
        if (holder === region || outer(holder) === region) diverted += this.#held.divert(layout, divert);
      }
      const forLinks = shown + diverted;
      const local = isWaiting ? forLinks + waiting : forLinks;
      // The screen stays usable while a load holds a request.
      const isStuck = !!diverted || (isWaiting && engine.held!.type !== 'load');
      const covered = isCovered(region);
      views.set(region, {
        region,
        data: own,
        local,
        forLinks,
        key: `${local}|${covered ? 'covered' : focus}`,
        isCovered: covered,
        isWaiting,
        isHolder: isStuck,
      });
    }
    return views;
  }

  /** True when a region presents nothing, holds nothing and has every stack at its root. */
  isAtRoot({ region, isHolder }: View, layout: Layout): boolean {
    // A tab that its guard may keep shut is not counted while it is out of sight.
    const isShut = (site: Site): boolean =>
      site.kind === 'tab' && site.enter.length > 0 && selectedTab(layout, site.parent!) !== site;
    const depth = (stack: Site): number =>
      screensOf(layout, stack).reduce((sum, site) => sum + 1 + this.#pages.recorded(layout, site).length, 0);
    const stacks = sitesOf(layout, (site) => site.stack === site && this.#regions.of(site) === region);
    return (
      !isHolder && stacks.every((stack) => !stack.options.present && (depth(stack) <= 1 || stack.chain.some(isShut)))
    );
  }
}

/** The step that a reload would show in place of a running job. */
function placeOfJob(reading: Reading, job: Site): string {
  const stable = layoutToReturnTo(reading);
  return sitesOf(stable, (site) => site.parent === job.parent && !reading.layout.has(site))
    .map((site) => `<${site.order}${spell(stable.get(site)!.params)}`)
    .join();
}

/** Equal only for states that no region tells apart. */
export function wholeKey(views: ReadonlyMap<Region, View>): string {
  return [...views.values()].map(({ key }) => key).join(' ');
}
