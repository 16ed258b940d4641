import { isSameLayout, presentationsOf, visibleSites, type Place } from '../../core/internal.ts';
import { activeStates, type Reading } from '../../core/ports/model.ts';
import type { Link } from '../model/links.ts';
import type { Offer } from '../model/offer.ts';
import { linkOffer, offersOf, screenOffers } from '../model/offers.ts';
import { ImpossibleMove, type Run } from '../model/run.ts';
import type { Samples } from '../model/samples.ts';
import type { Trace } from '../model/trace.ts';
import { isPromiseLogic, logicOf, servicesOf, siteOf } from '../model/work.ts';
import type { Move } from '../move.ts';
import { holdsMore } from '../state/held.ts';
import type { Outline } from '../state/outlines.ts';
import type { Region } from '../state/regions.ts';
import { Views, type Detail, type Holders } from '../state/views.ts';
import type { Made, MoveResult, State } from './move-result.ts';

/** Says whether the screen in front, if any, can make a move. */
export type Can = (move: Move, screen: string | undefined) => boolean;

const NOBODY: Holders = new Set();

function isDeeper({ path = [], children = [] }: Place, depth: number): boolean {
  // A child with a level is a flow on the path, or a run of screens over one.
  const over = children.reduce(
    (count, child) => count + (child.level === undefined ? 0 : (child.path?.length ?? 1)),
    0,
  );
  return path.length + over > depth || children.some((child) => isDeeper(child, depth));
}

/** The move with the other answer of each guard that was asked after those whose answers it has. */
function alternativesTo({ offer, trace }: Made): Offer[] {
  const { guards: given = {} } = offer.move;
  const asked = [...trace.guards];
  return asked
    .slice(asked.findLastIndex(([name]) => Object.hasOwn(given, name)) + 1)
    .map(([name, answer]) => ({ ...offer, move: { ...offer.move, guards: { ...given, [name]: !answer } } }));
}

/** Lists the moves of a state, and makes them. */
export class Stepper {
  readonly samples: Samples;
  readonly detail: Detail;
  readonly views: Views;
  /** An `open` for each link. */
  readonly opens: readonly Offer[];
  readonly can: Can | undefined;
  readonly #loads: readonly Offer[];
  readonly #screenOffers = new WeakMap<Outline, readonly Offer[]>();

  constructor(samples: Samples, detail: Detail, links: readonly Link[], can?: Can) {
    this.samples = samples;
    this.detail = detail;
    this.views = new Views(samples, detail);
    this.opens = links.map((link) => linkOffer('open', link));
    this.#loads = links.filter(({ isRelative }) => !isRelative).map((link) => linkOffer('load', link));
    this.can = can;
  }

  /** Takes up a state that no move of this search led to. */
  arrive(run: Run, traces: readonly Trace[]): MoveResult {
    const { all, rest } = this.detail.regions;
    const holders = run.engine.waiting.wait ? new Set(all) : NOBODY;
    const outline = this.views.outlines.of(run.engine.layout);
    const views = this.views.of(run, holders, outline);
    const isTooDeep = this.#isTooDeep(run, outline, 0);
    const noMoves = { from: undefined, region: rest, offers: [], moves: [], made: [], alternatives: [] };
    return {
      run,
      ...noMoves,
      traces,
      holders,
      outline,
      views,
      isTooDeep,
      isGuess: traces.some(({ isGuess }) => isGuess),
    };
  }

  rewind({ checkpoint }: State): Run {
    return checkpoint.run.rewind(checkpoint);
  }

  allowed({ front }: Outline, offers: readonly Offer[]): readonly Offer[] {
    return this.can ? offers.filter(({ move }) => this.can!(move, front?.name)) : offers;
  }

  /** Every move of a state. At the start, the page can also load at any URL. */
  offers(state: State, isStart = false): readonly Offer[] {
    const run = this.rewind(state);
    const { outline } = state;
    if (!this.#screenOffers.has(outline)) this.#screenOffers.set(outline, screenOffers(this.samples, run));
    const own = offersOf(this.samples, run, this.#screenOffers.get(outline));
    return this.allowed(outline, own.concat(this.opens, isStart ? this.#loads : []));
  }

  /** True while a service of which the model says nothing runs, and could send an event that no screen in front does. */
  hasUnknownMoves(state: State): boolean {
    const { samples } = this;
    const { reading } = this.rewind(state).engine;
    const inFront = state.outline.front?.chain ?? [];
    return servicesOf(reading).some(({ flow, name, actor }) => {
      if (samples.serviceOf(flow, name) || isPromiseLogic(logicOf(actor) as object)) return false;
      const listening = activeStates(reading.flows.get(flow)!.snapshot).filter(
        ({ transitions }) => transitions.size > 0,
      );
      const isAnyUnsent = Object.values(samples.of(flow).events ?? {}).some((payloads) => !payloads?.length);
      return isAnyUnsent || listening.some((each) => !inFront.includes(siteOf(flow, each)));
    });
  }

  /** `allowance` is a length of path that is no fault of this move's. */
  #isTooDeep({ engine, timers }: Run, { longestPath }: Outline, allowance: number): boolean {
    const { depth } = this.samples;
    if (longestPath > Math.max(depth, allowance)) return true;
    if (engine.waiting.diverts.some(({ request: { intent } }) => !!intent.place && isDeeper(intent.place, depth)))
      return true;
    return timers.some(
      ({ source, event }) =>
        timers.filter((each) => each.source === source && each.event.type === event.type).length > Math.max(depth, 2),
    );
  }

  /** The regions that have a part in the request that a move has left waiting. */
  #holdersOf(run: Run, offer: Offer, owners: readonly Region[], before: Reading): Holders {
    const { regions } = this.detail;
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
    const { regions } = this.detail;
    const { wait } = run.engine.waiting;
    const awaited = run.jobs.find(({ screen }) => screen.options.load === wait?.held.guard);
    return wait && regions.of(wait.guard?.site ?? awaited?.screen ?? regions.rest);
  }

  /** Makes moves on behalf of a region. Throws `ImpossibleMove` when one of them leaves the next with nothing to act on. */
  advance(from: State, region: Region, offers: readonly Offer[]): MoveResult {
    const run = this.rewind(from);
    const { engine } = run;
    const actor = this.detail.regions.isPresented(region) && engine.reading.flows.get(region)!.actor;
    const made: Made[] = [];
    let { holders, outline } = from;

    for (const offer of offers) {
      const before = engine.reading;
      const outlineBefore = outline;
      const waited = { wait: engine.waiting.wait, diverts: engine.waiting.diverts };
      const trace = run.make(offer.move, offer.isMadeUp);
      const after = engine.reading;
      if (!isSameLayout(before.layout, after.layout)) outline = this.views.outlines.of(after.layout);
      const { wait, diverts } = engine.waiting;
      const isHeld = !!wait || diverts.length > 0;
      // A request that is held again after an answer involves whoever it did before.
      if (!wait) holders = NOBODY;
      else if (wait !== waited.wait)
        holders = this.#holdersOf(run, offer, [region, ...(offer.site ? [] : holders)], before);
      const isClosing = !!actor && after.flows.get(region)?.actor !== actor;
      const isNewlyHeld = isHeld && holdsMore(engine.waiting, waited);
      made.push({ offer, trace, before, after, outlineBefore, isHeld, isNewlyHeld, isClosing });
      const next = offers[made.length];
      const isDetained = wait && this.#holderOf(run) !== region && next?.move.type !== 'answer';
      if (next && (isClosing || isDetained)) throw new ImpossibleMove(offer.move, 'it does something else here');
    }

    this.samples.budget.moves += offers.length;
    // A link that starts the app may come with more screens under it than a search would push.
    const allowance = offers[0]!.move.type === 'load' ? Infinity : from.outline.longestPath;
    return {
      run,
      from,
      region,
      offers,
      moves: made.map(({ offer: { move }, trace }) => (trace.missing.size ? { ...move, isGuess: true } : move)),
      made,
      traces: made.map(({ trace }) => trace),
      holders,
      outline,
      views: this.views.of(run, holders, outline),
      isTooDeep: this.#isTooDeep(run, outline, allowance),
      isGuess: made.some(({ offer, trace }) => !!offer.isGuess || trace.isGuess),
      alternatives: alternativesTo(made.at(-1)!).map((offer) => offers.with(-1, offer)),
    };
  }
}
