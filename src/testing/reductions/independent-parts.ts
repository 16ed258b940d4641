// Parts of an app that cannot touch each other add up, and do not multiply. A state has a view for each such region,
// and is explored only for the regions to which it shows something new, with only their moves.
//
// A region that another covers can do nothing that it could not do in front, so it is explored there if it can get
// there. Which parts may be independent is read from the charts (state/couplings.ts). That they are is watched in every
// move and state (parts/), and two that touch are joined.
import { presentationsOf, selectedTab } from '../../core/internal.ts';
import type { Offer } from '../model/offer.ts';
import { isDependable, LEAVE } from '../model/offers.ts';
import type { Stop, Vertex, Visit } from '../search/graph.ts';
import { keep, type MoveResult, type State } from '../search/move-result.ts';
import type { Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import type { Region, Regions } from '../state/regions.ts';
import { wholeKey } from '../state/views.ts';
import { RegionLinks } from './parts/links.ts';
import { MoveWatch, regionOfOffer } from './parts/watch-moves.ts';
import { checkState } from './parts/watch-states.ts';

/** How far to look for a way to bring a region to the front, before giving up on exploring it apart. */
const MAX_UNCOVERING_STATES = 200;

export class IndependentParts implements Reduction {
  readonly #search: Search;
  readonly #regions: Regions;
  readonly #links: RegionLinks;
  readonly #watch: MoveWatch;
  /** The vertices that have been seen only under a cover. */
  readonly #covered: Visit[] = [];
  /** For the vertex in hand: links to other regions. They all do the same to it, so the first that gets through will do. */
  #waysOut: readonly Offer[] = [];

  constructor(search: Search) {
    const { stepper } = search;
    this.#search = search;
    this.#regions = stepper.detail.regions;
    this.#links = new RegionLinks(stepper);
    this.#watch = new MoveWatch(stepper.samples.app, this.#regions);
  }

  skips(vertex: Vertex): boolean {
    const { uncovered } = this.#search.graph;
    if (vertex.isCovered) return uncovered.has(vertex.local);
    if (!uncovered.has(vertex.local)) uncovered.set(vertex.local, vertex);
    return false;
  }

  onState({ state }: Stop): void {
    if (this.#regions.all.length > 1) checkState(this.#search.stepper, state);
  }

  onMove(result: MoveResult): void {
    if (this.#regions.all.length > 1) this.#watch.check(result);
  }

  /** A region's own moves, and the selections by which a person leaves it. */
  choose({ state, vertex: { region } }: Visit, offers: readonly Offer[]): readonly Offer[] {
    const regions = this.#regions;
    if (regions.all.length < 2) return offers;
    const { layout } = state.checkpoint.memory.reading!;
    const { isHolder, isWaiting } = state.views.get(region)!;
    // Leaving a tab does nothing to it, unless it holds a request.
    const mayLeave = region === regions.rest || ((isHolder || isWaiting) && !regions.isPresented(region));
    const { links, waysOut } = this.#links.of(state, region);
    this.#waysOut = waysOut.size ? offers.filter((offer) => waysOut.has(offer)) : [];
    return offers.filter((offer) => {
      const { move, site, link } = offer;
      if (link) return move.type === 'load' ? region === regions.rest : links.has(offer);
      if (!site) return state.holders.has(region);
      if (regionOfOffer(regions, offer) === region) return true;
      return mayLeave && move.type === 'select' && selectedTab(layout, site.parent!) !== site;
    });
  }

  /** Follows a link to another region. True when a guard of that region stops it. */
  #isStoppedThere(visit: Visit, offer: Offer): boolean {
    const search = this.#search;
    const { region } = visit.vertex;
    search.follow(visit, [offer]);
    if (offer.site!.chain.every(({ enter }) => !enter.length)) return false;
    let result = search.stepper.advance(visit.state, region, [offer]);
    if (result.run.engine.held?.type === 'question') result = search.stepper.advance(keep(result), region, [LEAVE]);
    const refusals = result.traces[0]!.navigations.flatMap(({ outcome }) => ('guard' in outcome ? outcome.guard : []));
    return [result.run.engine.held?.guard ?? [], refusals]
      .flat()
      .some((name) =>
        this.#regions
          .having(`guard ${name}`, ({ enter, leave }) => [...enter, ...leave].some((rule) => rule.name === name))
          .some((each) => each !== region),
      );
  }

  onExplored(visit: Visit): void {
    const regions = this.#regions;
    const { region, isCovered, isWaiting } = visit.vertex;
    const waysOut = this.#waysOut;
    if (waysOut.length && waysOut.every((offer) => this.#isStoppedThere(visit, offer)))
      regions.join([region, regions.of(waysOut[0]!.site!)], 'its guards decide whether a link closes what is over it');
    // A request that waits ends before the cover can go.
    if (isCovered && !isWaiting) this.#covered.push(visit);
  }

  catchUp(): void {
    const search = this.#search;
    while (search.isIdle && this.#covered.length && search.stepper.samples.budget.hasTime()) {
      const visit = this.#covered.shift()!;
      if (!search.graph.uncovered.has(visit.vertex.local)) this.#uncover(visit);
    }
  }

  /** The regions that keep one from the front. */
  #coversOf({ checkpoint, outline: { front }, holders }: State, region: Region): Region[] {
    const regions = this.#regions;
    const sites = [...presentationsOf(checkpoint.memory.reading!.layout), ...(front ? [front] : [])];
    return [regions.rest, ...holders, ...sites.map((site) => regions.of(site))].filter((each) => each !== region);
  }

  /** Gives a view that has only been seen under a cover its turn in front, by making the other regions' moves. */
  #uncover({ vertex: { region, local }, ...first }: Visit): void {
    const search = this.#search;
    const { stepper } = search;
    const stops = new Map([[wholeKey(first.state.views), first]]);
    for (const stop of stops.values()) {
      for (const offer of stepper.offers(stop.state).filter(isDependable)) {
        const mover = regionOfOffer(this.#regions, offer) ?? [...stop.state.holders][0]!;
        const { result, trail } = search.make(stop, mover, [offer]);
        const view = result.views.get(region);
        if (result.isTooDeep || view?.local !== local) continue;
        if (!view.isCovered) return search.enqueue(result, trail);
        const key = wholeKey(result.views);
        if (stops.size < MAX_UNCOVERING_STATES && !stops.has(key)) stops.set(key, { state: keep(result), trail });
      }
    }
    // A driver that cannot make the moves is no sign that the regions touch.
    if (!stepper.can)
      this.#regions.join([region, ...this.#coversOf(first.state, region)], 'one can cover the other for good');
  }
}
