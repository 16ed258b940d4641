import type { Site } from '../../core/internal.ts';
import { isDependable, LEAVE, linkOffer, type Offer } from '../model/offers.ts';
import type { Frozen } from '../model/run.ts';
import { servicesOf } from '../model/work.ts';
import { Choices } from './choices.ts';
import { Frontier, type Queued } from './frontier.ts';
import { extend, Graph, NO_MOVES, type Edge, type Stop, type Trail, type Vertex, type Watcher } from './graph.ts';
import { Hosts } from './hosts.ts';
import { KnownEvents } from './known-events.ts';
import { keep, type Landing, type State } from './landing.ts';
import { LastWords } from './last-words.ts';
import { lift } from './lifting.ts';
import { overtakingLinks } from './overtaking.ts';
import { Questions } from './questions.ts';
import type { Region } from './regions.ts';
import { Repeats } from './repeats.ts';
import { Shortcuts } from './shortcuts.ts';
import { StandIns } from './stand-ins.ts';
import { checkState } from './state-watch.ts';
import type { Stepper } from './stepper.ts';
import { Twins } from './twins.ts';

const LATEST_STATES = 2000;

/**
 * Walks the app by order of distance. A state is explored for a region only when it shows that region something new,
 * so independent regions add up and do not multiply. Every state is real, and so is every trail.
 */
export class Search {
  readonly stepper: Stepper;
  readonly graph: Graph = new Graph();
  /** The states that were explored last, by which to tell why there were so many. */
  readonly latest: State[] = [];
  readonly #watcher: Watcher;
  readonly #choices: Choices;
  readonly #standIns: StandIns;
  readonly #shortcuts: Shortcuts | undefined;
  readonly #repeats: Repeats | undefined;
  readonly #events: KnownEvents | undefined;
  readonly #twins: Twins | undefined;
  readonly #lastWords: LastWords;
  readonly #questions = new Questions((stop) => this.#noteAgain(stop));
  readonly #frontier: Frontier;
  readonly #hosts: Hosts;
  readonly #covered: (Stop & { readonly vertex: Vertex })[] = [];
  /** By the screen in front: the first state that a made-up payload led to. */
  readonly #guesses = new Map<Site | undefined, Stop>();
  readonly #fronts = new Set<Site | undefined>();

  constructor(stepper: Stepper, watcher: Watcher) {
    this.stepper = stepper;
    this.#watcher = watcher;
    this.#frontier = new Frontier(stepper, this.graph);
    this.#choices = new Choices(stepper);
    this.#standIns = new StandIns(stepper, watcher);
    this.#lastWords = new LastWords(stepper);
    // Generated paths go on along edges, and need them all.
    const wantsAllEdges = !stepper.reductions.isReduced || !!watcher.trustsGuesses;
    this.#hosts = new Hosts(
      stepper,
      this.graph,
      wantsAllEdges || stepper.isLimited,
      (stop, offers, flow) => this.#follow(stop, stepper.regions.rest, offers, flow).edge,
    );
    if (wantsAllEdges) return;
    this.#shortcuts = new Shortcuts(stepper, this.graph);
    this.#repeats = new Repeats(stepper);
    this.#events = new KnownEvents(stepper, this.graph);
    if (!stepper.isLimited && !stepper.reductions.isTreeRead) this.#twins = new Twins(stepper);
  }

  /** Explores all that the start leads to. */
  run(): void {
    const { stepper } = this;
    const run = stepper.samples.begin(stepper.samples.input);
    const start = stepper.arrive(run, [run.startTrace]);
    this.#watcher.onMove(start, NO_MOVES);
    this.#frontier.note(start, NO_MOVES);
    this.#drain();
  }

  /** Goes on from states that were reached by other means. */
  resume(stops: readonly { readonly frozen: Frozen; readonly trail: Trail }[]): void {
    for (const { frozen, trail } of stops) {
      const landing = this.stepper.arrive(frozen.run.rewind(frozen), []);
      if (landing.isTooDeep) continue;
      this.#watcher.onMove(landing, trail);
      this.#frontier.note(landing, trail);
    }
    this.#drain();
  }

  /** Goes on to the screens that only a made-up payload has led to. */
  guess(): void {
    for (const [front, stop] of this.#guesses) {
      if (this.#fronts.has(front)) continue;
      this.#noteAgain(stop);
      this.#drain();
    }
  }

  /** Adds the edges that were left out because they lead nowhere new. False when it has done so before. */
  completeEdges(): boolean {
    if (!this.#hosts.askForAllEdges()) return false;
    this.#hosts.play();
    this.#drain();
    return true;
  }

  #drain(): void {
    const { budget } = this.stepper.samples;
    while (!budget.spent) {
      this.#questions.takeBack();
      const stops = this.#frontier.take();
      if (stops) {
        for (const stop of stops) this.#explore(stop);
        this.#hosts.play();
      } else if (this.#covered.length) this.#lift(this.#covered.shift()!);
      else return;
    }
  }

  #noteAgain({ state, trail }: Stop): void {
    this.#frontier.note({ ...state, run: this.stepper.thaw(state) }, trail);
  }

  /** True when the vertex is to be explored from this stop. If another stands for it, the graph is told. */
  #isDue(stop: Stop, vertex: Vertex): boolean {
    const { uncovered } = this.graph;
    if (vertex.trail !== stop.trail) return false;
    // A region that is covered can do nothing that it could not do uncovered.
    if (vertex.isCovered) return !uncovered.has(vertex.local);
    if (!uncovered.has(vertex.local)) uncovered.set(vertex.local, vertex);
    vertex.twin = this.#twins?.find(stop, vertex);
    return !vertex.twin;
  }

  #explore(stop: Queued): void {
    const { state, trail, vertices } = stop;
    const { stepper } = this;
    const { regions, samples } = stepper;
    const due = vertices.filter((each) => this.#isDue(stop, each));
    if (!due.length || !samples.budget.takeState()) return;
    this.latest[(samples.budget.states - 1) % LATEST_STATES] = state;
    const { reading } = stepper.thaw(state).engine;
    this.#fronts.add(state.outline.front);
    const unknown = servicesOf(reading).filter(({ flow, name }) => !samples.serviceOf(flow, name));
    checkState(stepper, state);
    this.#watcher.onState?.(state, trail);
    this.#standIns.tryLoads(stop);

    for (const vertex of due) {
      // A request that waits ends before the cover can lift.
      if (vertex.isCovered && !vertex.isWaiting) this.#covered.push({ ...stop, vertex });
      vertex.hasGap = unknown.length > 0;
      this.#expand(stop, vertex);
      this.#hosts.add(stop, vertex);
    }
    if (trail.length) return;
    const loads = stepper.links.filter(({ isRelative }) => !isRelative).map((link) => linkOffer('load', link));
    for (const offer of stepper.allowed(stepper.thaw(state), loads)) this.#follow(stop, regions.rest, [offer]);
  }

  #expand(stop: Stop, vertex: Vertex): void {
    const { regions } = this.stepper;
    const { region } = vertex;
    const { offers, waysOut, kin } = this.#choices.of(stop.state, region);
    // Links are tried once for views that differ only in a question, and a view is explored again if it gets nearer.
    const edges = (vertex.edges =
      vertex.edges?.filter(({ offers: [first] }) => first!.link && !offers.includes(first!)) ?? []);
    const follow = (offer: Offer): { first: Landing; last: Landing } => {
      const { landing, edge, asked } = this.#follow(stop, region, [offer]);
      const answered = asked && this.#follow(asked, region, [LEAVE]);
      if (edge) edges.push(edge);
      if (answered?.edge) edges.push({ ...answered.edge, offers: [offer, LEAVE], isDependable: isDependable(offer) });
      vertex.hasGap ||= landing.isGuess;
      return { first: landing, last: answered?.landing ?? landing };
    };
    const needless = new Set(this.#shortcuts && overtakingLinks(this.stepper, this.graph, stop, region));
    this.#repeats?.begin(stop.state);
    for (const offer of offers) {
      if (offer.link && needless.has(offer.link)) continue;
      const repeated = kin.has(offer) ? undefined : this.#repeats?.find(offer);
      if (repeated?.isAsked && !offer.link) this.#questions.postpone(region, () => this.#follow(stop, region, [offer]));
      if (repeated) continue;
      const { first, last } = follow(offer);
      this.#repeats?.add(offer, first, last);
      if (offer.move.type === 'back' || offer.move.type === 'dismiss')
        for (const link of this.#shortcuts?.at(stop, vertex, offers, first, last) ?? []) needless.add(link);
      if (kin.has(offer)) this.#standIns.compare(stop, region, this.#choices.pageOf(offer)!, first, kin.get(offer)!);
    }
    const isStoppedThere = (offer: Offer): boolean => {
      const { traces, run } = follow(offer).last;
      const { held } = run.engine;
      const guards = [held?.guard, ...traces[0]!.navigations.map(({ outcome }) => 'guard' in outcome && outcome.guard)];
      return guards.some(
        (name) =>
          name &&
          regions
            .having(`guard ${name}`, ({ enter, leave }) => [...enter, ...leave].some((rule) => rule.name === name))
            .some((each) => each !== region),
      );
    };
    if (waysOut.length && !waysOut.some(({ link }) => needless.has(link!)) && waysOut.every(isStoppedThere))
      regions.join([region, regions.of(waysOut[0]!.site!)], 'its guards decide whether a link closes what is over it');
  }

  #lift({ vertex, ...stop }: Stop & { readonly vertex: Vertex }): void {
    const lifted = !this.graph.uncovered.has(vertex.local) && lift(this.stepper, stop, vertex);
    if (lifted) this.#frontier.note(lifted.landing, lifted.trail);
  }

  #follow(
    stop: Stop,
    region: Region,
    offers: readonly Offer[],
    guest?: Region,
  ): { landing: Landing; edge?: Edge; asked?: Stop } {
    const { stepper } = this;
    const events = guest ? undefined : this.#events;
    const landing = events?.follow(stop, region, offers[0]!) ?? stepper.advance(stop.state, region, offers, guest);
    const isGuess = landing.isGuess && !this.#watcher.trustsGuesses;
    const trail = extend(
      stop.trail,
      offers.map(({ move }) => move),
      isGuess,
    );
    if (landing.isTooDeep) return { landing };
    const covers = this.#watcher.onMove(landing, trail);
    if (isGuess) {
      const { front } = landing.outline;
      if (!this.#guesses.has(front)) this.#guesses.set(front, { state: keep(landing), trail });
      return { landing };
    }
    const view = landing.views.get(region);
    const isInside = stepper.regions.isPresented(region);
    const maySkip = this.#shortcuts && !isInside && !stepper.reductions.isTreeRead;
    const asked = maySkip && this.#questions.skip(landing, region, offers, trail);
    if (asked) return { landing, asked };
    // The rest meets a presented flow only as it starts it and as it ends.
    if (!landing.isForeseen)
      this.#frontier.note(landing, trail, isInside && landing.exit === undefined ? [view!] : undefined);
    const to = view && this.graph.vertices.get(view.key);
    if (to && !guest && offers[0]!.state && region === stepper.regions.rest) this.#hosts.onEvent(landing, trail, to);
    const exit = isInside ? landing.exit : undefined;
    const lastWord = view && exit === view.key ? this.#lastWords.of(landing, region) : undefined;
    return { landing, edge: { offers, to, exit, lastWord, isDependable: offers.every(isDependable), covers } };
  }
}
