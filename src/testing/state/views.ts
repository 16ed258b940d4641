import {
  depthOf,
  findKey,
  isWithin,
  presentationsOf,
  screensOf,
  selectedTab,
  sitesOf,
  type Layout,
  type Site,
} from '../../core/internal.ts';
import { indexOf, layoutToReturnTo, type Job, type Reading } from '../../core/ports/model.ts';
import type { Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import { waitsOf } from '../model/work.ts';
import { HeldRequests } from './held.ts';
import type { RecordedLoads } from './recorded-loads.ts';
import { append, Outlines, type Outline } from './outlines.ts';
import type { Pages } from './pages.ts';
import type { Region, Regions } from './regions.ts';
import { Snapshots } from './snapshots.ts';
import { ShortIds, serialize } from '../serialize.ts';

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

/** How much a state tells apart. It outlives each attempt at a search, and only ever grows. */
export interface Detail {
  readonly regions: Regions;
  readonly pages: Pages;
  readonly loads: RecordedLoads;
  readonly isReduced: boolean;
  /** Set once an invariant has read the tree, which shows all that the reductions leave out. */
  isTreeRead?: boolean;
}

/** Works out what tells one state from another, region by region. Keys do not, nor do the slots of closed screens. */
export class Views {
  readonly snapshots: Snapshots;
  readonly outlines: Outlines;
  readonly #regions: Regions;
  readonly #pages: Pages;
  readonly #loads: RecordedLoads;
  readonly #held: HeldRequests;
  readonly #short = new ShortIds();

  constructor(samples: Samples, { regions, pages, loads }: Detail) {
    this.#regions = regions;
    this.#pages = pages;
    this.#loads = loads;
    this.#held = new HeldRequests(samples.app, pages, loads, this.#short);
    this.snapshots = new Snapshots(samples, regions, pages, this.#short);
    this.outlines = new Outlines(regions, pages, this.#short);
  }

  #dataOf({ engine: { reading }, timers, jobs, external }: Run, outline: Outline): Map<Region, string> {
    const { layout, flows } = reading;
    const regions = this.#regions;
    const data = new Map(outline.texts);
    const add = (region: Region, text: string): void => append(data, region, text);

    // What a reload goes back to from a job depends on the step that it replaced.
    for (const job of outline.jobs) add(regions.of(job), this.#short.of(`${job.order}${placeOfJob(reading, job)}`));
    for (const flow of outline.flows) {
      const snapshot = flows.get(flow)?.snapshot;
      if (!snapshot || outline.hiddenFlows.includes(flow)) continue;
      for (const { region, text } of this.snapshots.textsOf(flow, snapshot)) add(region, text);
    }
    for (const { flow, state, timer, delay } of timers.length ? waitsOf(reading, timers) : []) {
      if (outline.hiddenFlows.includes(flow)) continue;
      const { event, id, isForgotten, target, start, due, chain } = timer;
      // How its time lies to those of the timers that started with it.
      const others = timers.filter((each) => each !== timer && each.start === start);
      const offsets = others.length ? `${chain} ${others.map((each) => each.due - due).join()}` : '';
      const text = `${flow.original.order} ${serialize(event)} ${delay} ${offsets} ${id} ${isForgotten} ${serialize(target)}`;
      add(regions.ofState(flow, state), this.#short.of(text));
    }
    if (external) add(regions.rest, this.#short.of(serialize(external)));
    if (jobs.length) for (const { screen, text } of this.#loadsIn(layout, jobs)) add(regions.of(screen), text);
    return data;
  }

  #loadsIn(layout: Layout, jobs: readonly Job[]): { screen: Site; text: string }[] {
    const loads = jobs.flatMap(({ screen, owner, load, run }) => {
      const cursor = typeof owner === 'number' && this.#loads.isRecorded(screen) && findKey(layout, owner);
      return cursor ? { screen, text: `${screen.order}.${cursor.index} ${!run} ${serialize(load)}` } : [];
    });
    return loads
      .sort((a, b) => (a.text < b.text ? -1 : 1))
      .map(({ screen, text }) => ({ screen, text: this.#short.of(text) }));
  }

  /** The view of each region that is running. */
  of(run: Run, holders: Holders, outline = this.outlines.of(run.engine.layout)): Map<Region, View> {
    const { engine } = run;
    const regions = this.#regions;
    const data = this.#dataOf(run, outline);
    const waiting = this.#held.wait(run);
    const isPartOf = (part: Region, region: Region): boolean => part === region || regions.hostOf(part) === region;

    const views = new Map<Region, View>();
    for (const [region, own] of data) {
      let isWaiting = !!waiting && holders.has(region);
      let shown = `${region.order}|${own}`;
      if (region === regions.rest) {
        for (const [other, text] of data) {
          if (!regions.isPresented(other)) continue;
          shown += `|${text}`;
          isWaiting ||= !!waiting && holders.has(other);
        }
      }
      let diverted = '';
      for (const divert of engine.waiting.diverts)
        if (isPartOf(regions.of(divert.site), region)) diverted += this.#held.divert(engine.layout, divert);
      shown += outline.selections.get(region) ?? '';
      const forLinks = shown + diverted;
      const local = isWaiting ? forLinks + waiting : forLinks;
      const isCovered =
        outline.covered.has(region) || (!!waiting && ![...holders].some((each) => isPartOf(each, region)));
      const focus = `|${isCovered ? 'covered' : (outline.focuses.get(region) ?? '')}`;
      views.set(region, {
        region,
        data: own,
        local,
        forLinks,
        key: local + focus,
        isCovered,
        isWaiting,
        // The screen stays usable while a load holds a request.
        isHolder: !!diverted || (isWaiting && engine.held!.type !== 'load'),
      });
    }
    return views;
  }

  /** True when a region presents nothing, holds nothing and has every stack at its root. */
  isAtRoot({ region, isHolder }: View, layout: Layout): boolean {
    // A presented flow is explored apart only if Close always closes it.
    if (this.#regions.isPresented(region)) return presentationsOf(layout).at(-1) === region;
    // A tab that its guard may keep shut is not counted while it is out of sight.
    const isShut = (site: Site): boolean =>
      site.kind === 'tab' && site.enter.length > 0 && selectedTab(layout, site.parent!) !== site;
    const hidden = sitesOf(layout).flatMap((site) => this.#pages.hiddenLevels(layout, site) ?? []);
    const isHidden = (site: Site): boolean => hidden.some((level) => isWithin(site, level));
    const unrecorded = (site: Site): number => {
      const { path = [] } = layout.get(site)!;
      const own = isHidden(site) && site.kind !== 'stack' && !indexOf(site) ? 1 : 0;
      return own + path.length - (isHidden(site) ? 0 : this.#pages.recorded(layout, site).length);
    };
    const depth = (stack: Site): number =>
      screensOf(layout, stack).reduce((count, site) => count - unrecorded(site), depthOf(layout, stack));
    const stacks = sitesOf(
      layout,
      (site) => site.stack === site && !isHidden(site) && this.#regions.of(site) === region,
    );
    return (
      !isHolder && stacks.every((stack) => !stack.options.present && (depth(stack) <= 1 || stack.chain.some(isShut)))
    );
  }
}

/** The step that a reload would show in place of a running job. */
function placeOfJob(reading: Reading, job: Site): string {
  const stable = layoutToReturnTo(reading);
  return sitesOf(stable, (site) => site.parent === job.parent && !reading.layout.has(site))
    .map((site) => `<${site.order}${serialize(stable.get(site)!.params)}`)
    .join();
}

/** Equal only for states that no region tells apart. */
export function wholeKey(views: ReadonlyMap<Region, View>): string {
  return [...views.values()].map(({ key }) => key).join(' ');
}
