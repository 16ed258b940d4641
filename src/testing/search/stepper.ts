import { isWithin, presentationsOf, selectedTab, type Site } from '../../core/internal.ts';
import { MOVE, type Engine } from '../../core/ports/model.ts';
import { linksOf, type Link } from '../model/links.ts';
import { offersOf, type Offer } from '../model/offers.ts';
import { frontSite } from '../model/front.ts';
import { Run, type Frozen, type Trace } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import type { Move } from '../move.ts';
import type { Region, Regions } from './regions.ts';
import { spell } from './spell.ts';
import { viewsOf, type Holders, type View } from './views.ts';

/** Thrown when two regions turn out to touch. They have been joined, and the search must begin again. */
export class Entangled extends Error {}

/** A state of the whole app. */
export interface State {
  readonly frozen: Frozen;
  readonly holders: Holders;
  readonly views: ReadonlyMap<Region, View>;
}

/** What came of some moves. */
export interface Landing extends Omit<State, 'frozen'> {
  readonly run: Run;
  readonly traces: readonly Trace[];
  /** The reading that the last move was made in. */
  readonly before: Engine['reading'];
  /** True when a path has outgrown the model's depth. */
  readonly isTooDeep: boolean;
  /** When a presented flow has just closed: all that it told the rest of the app. */
  readonly exit: string | undefined;
}

/** Says whether the screen in front, if any, can make a move. */
export type Can = (move: Move, screen: string | undefined) => boolean;

const NOBODY: Holders = new Set();
const VIEW_MOVES = ['load', 'open', 'back', 'dismiss', 'select'];

/** Lists each region's moves and makes them, watching that no move touches a region that is not its own. */
export class Stepper {
  readonly samples: Samples;
  readonly regions: Regions;
  readonly links: readonly Link[];
  readonly #can: Can | undefined;
  /** A run that a refused move left as it was, which saves making the next one. */
  #spare: { readonly frozen: Frozen; readonly run: Run } | undefined;

  constructor(samples: Samples, regions: Regions, can?: Can) {
    this.samples = samples;
    this.regions = regions;
    this.links = linksOf(samples, new Run(samples).engine);
    this.#can = can;
  }

  start(): Landing {
    const run = new Run(this.samples);
    const views = viewsOf(this.samples, this.regions, run, new Set(this.regions.all));
    const holders = run.engine.held ? new Set(this.regions.all) : NOBODY;
    return { run, traces: [run.trace], before: run.engine.reading, holders, views, isTooDeep: false, exit: undefined };
  }

  thaw({ frozen }: State): Run {
    if (this.#spare?.frozen !== frozen) this.#spare = { frozen, run: new Run(this.samples, frozen) };
    return this.#spare.run;
  }

  allowed(run: Run, offers: readonly Offer[]): readonly Offer[] {
    const screen = frontSite(run.engine.reading.layout)?.name;
    return this.#can ? offers.filter(({ move }) => this.#can!(move, screen)) : offers;
  }

  linkOffers(type: 'open' | 'load', isWanted: (site: Site) => boolean): Offer[] {
    return this.links.filter(({ site }) => isWanted(site)).map(({ url, site }) => ({ move: { type, url }, site }));
  }

  /** A region's own moves, and the selections by which a person leaves it. Of links, only a presented flow's own. */
  offers(state: State, region: Region): Offer[] {
    const { regions } = this;
    const run = this.thaw(state);
    const { layout } = run.engine.reading;
    let waysOut = region === regions.rest ? Infinity : 1;
    const offers = offersOf(this.samples, run).filter(({ move, site, state: node }) => {
      if (!site) return state.holders.has(region);
      if ((node ? regions.ofState(site, node) : regions.of(site)) === region) return true;
      const isWayOut =
        move.type === 'select' && selectedTab(layout, site.parent!) !== site && !regions.isPresented(region);
      return isWayOut && (region === regions.rest || !site.enter.length) && waysOut-- > 0;
    });
    return regions.isPresented(region)
      ? [...offers, ...this.linkOffers('open', (site) => isWithin(site, region))]
      : offers;
  }

  /** Makes moves on behalf of `owner`. With `guest`, they are those of a presented flow, from its start to its end. */
  advance(state: State, owner: Region, offers: readonly Offer[], guest?: Region): Landing {
    const { regions, samples } = this;
    const run = this.thaw(state);
    const { engine } = run;
    const first = engine.reading;
    const heldBefore = run.waiting().map(({ receipt }) => receipt);
    const allowed = new Set([owner, guest ?? owner, ...state.holders]);
    const touched: Region[] = [];
    const told: unknown[] = [];
    let before = first;

    const traces = offers.map(({ move, site }) => {
      before = engine.reading;
      if (VIEW_MOVES.includes(move.type)) {
        for (const each of [site!, ...presentationsOf(before.layout)])
          allowed.add(regions.of(each)).add(regions.ofFlow(each));
      }
      if (move.type === 'request') {
        touched.push(...regions.reachOf(move.steps, regions.of(site!)));
        told.push(move.steps);
      }
      const trace = run.make(move);
      const flows = new Map<unknown, Site>(
        [...before.flows, ...engine.reading.flows].map(([flow, { actor }]) => [actor, flow]),
      );
      for (const { actor, event } of trace.events) {
        const flow = flows.get(actor);
        if (!flow || event.type === MOVE || !before.flows.has(flow)) continue;
        touched.push(...regions.handlersOf(flow, event.type));
        if (regions.isPresented(owner) && !isWithin(flow, owner)) told.push(event);
      }
      for (const { actor, steps } of trace.requests) {
        const flow = flows.get(actor) ?? regions.rest;
        touched.push(
          ...regions.reachOf(steps, regions.ofFlow(flow), flow).filter((each) => each !== regions.ofFlow(flow)),
        );
        told.push(steps);
      }
      return trace;
    });
    if (engine.reading !== first || heldBefore.length || engine.held) this.#spare = undefined;

    const waiting = run.waiting().map(({ receipt }) => receipt);
    const isNewlyHeld = waiting.some((request) => !heldBefore.includes(request));
    const hasOldHeld = waiting.some((request) => heldBefore.includes(request));
    const holders = isNewlyHeld ? new Set(allowed) : hasOldHeld ? state.holders : NOBODY;
    const views = viewsOf(samples, regions, run, holders);
    const hasExited =
      regions.isPresented(owner) && engine.reading.flows.get(owner)?.actor !== first.flows.get(owner)?.actor;
    if (hasExited) allowed.add(regions.rest);
    for (const [region, { data }] of views) if ((state.views.get(region)?.data ?? data) !== data) touched.push(region);
    const strangers = touched.filter((region) => !allowed.has(region));
    if (regions.join([owner, ...strangers])) throw new Entangled();

    const isTooDeep = [...engine.reading.layout.values()].some(({ path = [] }) => path.length > samples.depth);
    return { run, traces, before, holders, views, isTooDeep, exit: hasExited ? spell(told) : undefined };
  }
}

export function keep({ run, holders, views }: Landing): State {
  return { frozen: run.freeze(), holders, views };
}

/** True for a move that a person can count on to get back: not a link, nor a service that may hang. */
export function isDependable({ move, mayHang }: Offer): boolean {
  return !mayHang && move.type !== 'open' && move.type !== 'load';
}
