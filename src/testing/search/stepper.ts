import { isSameLayout, isWithin, presentationsOf, selectedTab, visibleSites, type Place } from '../../core/internal.ts';
import type { Reading } from '../../core/ports/model.ts';
import { lucksAt, withLuck } from '../model/chance.ts';
import { frontSite } from '../model/front.ts';
import type { Link } from '../model/links.ts';
import { linkOffer, offersOf, screenOffers, type Offer } from '../model/offers.ts';
import { ImpossibleMove, type Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import type { Trace } from '../model/trace.ts';
import { describeMove, type Move } from '../move.ts';
import { needsSample } from './guesses.ts';
import { holdsMore } from './held.ts';
import type { Landing, State } from './landing.ts';
import type { LoadWatch } from './load-watch.ts';
import type { Outline } from './outlines.ts';
import { checkPages } from './page-watch.ts';
import type { Pages } from './pages.ts';
import type { Region, Regions } from './regions.ts';
import type { Selections } from './selections.ts';
import { spell } from './spell.ts';
import { regionOfOffer, Touches } from './touches.ts';
import { Views, wholeKey, type Holders } from './views.ts';

/** Says whether the screen in front, if any, can make a move. */
export type Can = (move: Move, screen: string | undefined) => boolean;

/** What a search takes for granted. It outlives each attempt, and only ever shrinks. */
export interface Reductions {
  readonly regions: Regions;
  readonly pages: Pages;
  readonly loads: LoadWatch;
  readonly selections: Selections;
  readonly isReduced: boolean;
  /** Set once an invariant has read the tree, which shows all that the reductions leave out. */
  isTreeRead?: boolean;
}

const NOBODY: Holders = new Set();

function isDeeper(place: Place | undefined, depth: number): boolean {
  return (place?.path?.length ?? 0) > depth || !!place?.children?.some((child) => isDeeper(child, depth));
}

/** Lists each region's moves and makes them, watching that every reduction holds. */
export class Stepper {
  readonly samples: Samples;
  readonly regions: Regions;
  readonly pages: Pages;
  readonly loads: LoadWatch;
  readonly selections: Selections;
  readonly reductions: Reductions;
  readonly views: Views;
  readonly touches: Touches;
  readonly links: readonly Link[];
  /** An `open` for each link. */
  readonly opens: readonly Offer[];
  readonly #can: Can | undefined;
  readonly #screenOffers = new WeakMap<Outline, readonly Offer[]>();
  readonly #lucks = lucksAt(Date.now());

  constructor(samples: Samples, reductions: Reductions, links: readonly Link[], can?: Can) {
    const { regions, pages, loads, selections } = reductions;
    this.samples = samples;
    this.regions = regions;
    this.pages = pages;
    this.loads = loads;
    this.selections = selections;
    this.reductions = reductions;
    this.views = new Views(samples, regions, pages, loads);
    this.touches = new Touches(samples.app, regions);
    this.links = links;
    this.opens = links.map((link) => linkOffer('open', link));
    this.#can = can;
  }

  /** Takes up a state that no move of this search led to. */
  arrive(run: Run, traces: readonly Trace[]): Landing {
    const holders = run.engine.waiting.wait ? new Set(this.regions.all) : NOBODY;
    const outline = this.views.outlines.of(run.engine.layout);
    return {
      run,
      traces,
      from: undefined,
      before: run.engine.reading,
      outlineBefore: outline,
      holders,
      outline,
      views: this.views.of(run, holders, outline),
      isTooDeep: this.#isTooDeep(run, outline),
      isGuess: false,
      exit: undefined,
      isForeseen: false,
    };
  }

  thaw({ frozen }: State): Run {
    return frozen.run.rewind(frozen);
  }

  allowed(run: Run, offers: readonly Offer[]): readonly Offer[] {
    const screen = this.#can && frontSite(run.engine.layout)?.name;
    return this.#can ? offers.filter(({ move }) => this.#can!(move, screen)) : offers;
  }

  /** A region's own moves but for links, and the selections by which a person leaves it. */
  offers(state: State, region: Region): Offer[] {
    const { regions } = this;
    const run = this.thaw(state);
    const { layout } = run.engine;
    const { isHolder, isWaiting } = state.views.get(region)!;
    // Leaving a tab does nothing to it, unless it holds a request.
    const mayLeave = region === regions.rest || ((isHolder || isWaiting) && !regions.isPresented(region));
    const { outline } = state;
    if (!this.#screenOffers.has(outline)) this.#screenOffers.set(outline, screenOffers(this.samples, run));
    const all = offersOf(this.samples, run, (job) => this.loads.counts(job, run), this.#screenOffers.get(outline));
    return all.filter((offer) => {
      const { move, site } = offer;
      if (!site) return state.holders.has(region);
      if (regionOfOffer(regions, offer) === region) return true;
      return mayLeave && move.type === 'select' && selectedTab(layout, site.parent!) !== site;
    });
  }

  /** True when some moves cannot be made. */
  get isLimited(): boolean {
    return !!this.#can;
  }

  /** Whose move it is. An answer is that of whoever holds the request. */
  moverOf({ holders }: State, offer: Offer): Region {
    return regionOfOffer(this.regions, offer) ?? [...holders][0]!;
  }

  /** The regions that keep one from the front. */
  coversOf(state: State, region: Region): Region[] {
    const { regions } = this;
    const { layout } = this.thaw(state).engine;
    const { front } = state.outline;
    const others = [...presentationsOf(layout), ...(front ? [front] : [])].map((site) => regions.of(site));
    return [regions.rest, ...state.holders, ...others].filter((each) => each !== region);
  }

  #isTooDeep({ engine, timers }: Run, { longestPath }: Outline): boolean {
    const { depth } = this.samples;
    if (longestPath > depth) return true;
    if (engine.waiting.diverts.some(({ request }) => isDeeper(request.intent.place, depth))) return true;
    return timers.some(
      ({ source, event }) =>
        timers.filter((each) => each.source === source && each.event.type === event.type).length > Math.max(depth, 2),
    );
  }

  /** Makes the moves with other times and random numbers, and notes a gap if that leads elsewhere. */
  #checkLuck(state: State, offers: readonly Offer[]): void {
    const endings = [this.#lucks.usual, ...this.#lucks.others].map((luck) => {
      const run = this.thaw(state);
      withLuck(luck, () => offers.forEach(({ move }) => run.make(move)));
      return `${run.trace.errors.length} ${wholeKey(this.views.of(run, new Set(this.regions.all)))}`;
    });
    if (new Set(endings).size === 1) return;
    const { move, site = this.regions.rest } = offers.at(-1)!;
    const name = move.type === 'send' ? move.event.type : move.type;
    const advice =
      'Pass the value in an event or from a service, or `ignore` the key of context that it is stored under.';
    this.samples.cannotFollow(
      site.child ? site : site.owner!,
      name,
      `what "${describeMove(move)}" does depends on the time or on a random number. ${advice}`,
    );
  }

  /** The regions that have a part in the request that a move has left waiting. */
  #holdersOf(run: Run, offer: Offer, owners: readonly Region[], before: Reading): Holders {
    const { regions } = this;
    const holder = this.#holderOf(run)!;
    const sites = [
      ...(offer.link?.sites ?? (offer.site && !offer.state ? [offer.site] : [])),
      ...(offer.link ? presentationsOf(before.layout) : []),
      ...(offer.link?.isRelative ? visibleSites(before.layout) : []),
    ];
    // The inside of a presented flow must not depend on a request that others hold.
    const others = [...owners, ...sites.map((site) => regions.of(site))];
    return new Set([holder, ...others.map((each) => (each === holder ? each : regions.hostOf(each)))]);
  }

  /** The region whose guard or load a request is waiting for. */
  #holderOf(run: Run): Region | undefined {
    const { wait } = run.engine.waiting;
    const awaited = run.jobs.find(({ screen }) => screen.options.load === wait?.held.guard);
    return wait && this.regions.of(wait.guard?.site ?? awaited?.screen ?? this.regions.rest);
  }

  /** Joins `movers` with the other regions that have changed since `state`, unless `last` may change them. */
  #checkOthers(state: State, views: State['views'], last: Offer, movers: readonly Region[]): void {
    const { regions } = this;
    const { run, memory } = state.frozen;
    const { layout, waiting } = run.engine;
    // Links cross regions by design, and each side tries them. So does a request that has been held.
    const isResumed =
      !last.site ||
      ('screen' in last.move && memory.wait?.held.type === 'load') ||
      memory.diverts.some((divert) => !waiting.diverts.includes(divert));
    if (isResumed || last.link) return;
    const isOwn = (region: Region): boolean =>
      movers.includes(region) ||
      state.holders.has(region) ||
      region === regionOfOffer(regions, last) ||
      memory.reading!.layout.get(region)?.key !== layout.get(region)?.key;
    const changed: Region[] = [];
    views.forEach(({ data }, region) => {
      if ((state.views.get(region)?.data ?? data) !== data && !isOwn(region)) changed.push(region);
    });
    if (changed.length) regions.join([movers[0]!, ...changed], `"${describeMove(last.move)}" changes both`);
  }

  /** Makes moves on behalf of `owner`. With `guest`, they are those of a presented flow, from its start to its end. */
  advance(state: State, owner: Region, offers: readonly Offer[], guest?: Region, isLuckChecked = false): Landing {
    const { regions } = this;
    const run = this.thaw(state);
    const { engine } = run;
    const first = engine.reading;
    const mover = guest ?? owner;
    const actor = regions.isPresented(mover) && first.flows.get(mover)!.actor;
    const traces: Trace[] = [];
    let { holders, outline } = state;
    let outlineBefore = outline;
    let before = first;
    let told: unknown[] = [];
    let isGuess = false;
    let isClosed = false;
    let isTooDeep = false;

    for (const offer of offers) {
      before = engine.reading;
      outlineBefore = outline;
      const { wait: waitBefore, diverts: divertsBefore } = engine.waiting;
      const isLucky = withLuck(this.#lucks.usual, () => traces.push(run.make(offer.move, offer.isGuess)));
      if (isLucky && !isLuckChecked) {
        this.#checkLuck(state, offers);
        return this.advance(state, owner, offers, guest, true);
      }
      const trace = traces.at(-1)!;
      const after = engine.reading;
      if (!isSameLayout(before.layout, after.layout)) outline = this.views.outlines.of(after.layout);
      const { wait, diverts } = engine.waiting;
      const isHeld = !!wait || diverts.length > 0;
      const isNewlyHeld = isHeld && holdsMore(engine.waiting, { wait: waitBefore, diverts: divertsBefore });
      // A request that is held again after an answer involves whoever it did before.
      if (wait && wait !== waitBefore)
        holders = this.#holdersOf(run, offer, [mover, ...(offer.site ? [] : holders)], before);
      else if (!wait) holders = NOBODY;
      const made = { offer, trace, before, after, isNewlyHeld };
      isGuess ||= !!offer.isGuess && needsSample(this.samples, made);
      isClosed = !!actor && after.flows.get(mover)?.actor !== actor;
      told = this.touches.check(made, mover, isClosed ? mover : undefined);
      const next = offers[traces.length];
      const isDetained = wait && this.#holderOf(run) !== guest && next?.move.type !== 'answer';
      if (next && (isClosed || isDetained)) throw new ImpossibleMove(offer.move, 'it does something else here');
      isTooDeep = this.#isTooDeep(run, outline);
      checkPages(this.pages, made, outlineBefore.parked, isHeld, isTooDeep);
      this.selections.watch(made, isHeld, outlineBefore.cover, outline.cover);
    }

    this.samples.budget.moves += offers.length;
    const views = this.views.of(run, holders, outline);
    this.#checkOthers(state, views, offers.at(-1)!, [owner, mover, ...(isClosed ? [regions.rest] : [])]);

    // However a screen with `finish` is closed, its flow has a last word, so every move of the rest is tried there.
    const isAtEnd = actor && !isClosed && outline.finishing.some((site) => isWithin(site, mover));
    const exit = isClosed ? spell(told) : isAtEnd ? views.get(mover)!.key : undefined;
    return {
      run,
      traces,
      from: state,
      before,
      outlineBefore,
      holders,
      outline,
      views,
      isTooDeep,
      isGuess,
      exit,
      isForeseen: false,
    };
  }
}
