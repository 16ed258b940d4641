import type { Offer } from '../model/offer.ts';
import { isDependable } from '../model/offers.ts';
import type { Region } from '../state/regions.ts';
import type { View } from '../state/views.ts';
import { distanceOf, extend, Graph, isShorter, NO_MOVES } from './graph.ts';
import type { Edge, Stop, Trail, Vertex, Visit, Watcher } from './graph.ts';
import { keep, type MoveResult, type State } from './move-result.ts';
import type { Followed, Reduction } from './reduction.ts';
import type { Stepper } from './stepper.ts';

/** A state that is to be explored, and the vertices that it is the shortest way to. */
interface Queued extends Stop {
  readonly vertices: readonly Vertex[];
}

const LATEST_STATES = 2000;

/**
 * Breadth-first search. A state is queued when one of its views is new, and with no reduction its one view is all of it.
 * Every state is one that the real flows were in, so every trail can be made again.
 */
export class Search {
  readonly stepper: Stepper;
  readonly graph: Graph = new Graph();
  /** The states that were explored last, by which to tell why there were so many. */
  readonly latest: State[] = [];
  readonly #watcher: Watcher;
  readonly #reductions: readonly Reduction[];
  /** By distance. */
  readonly #queue = new Map<number, Queued[]>();

  constructor(stepper: Stepper, watcher: Watcher, reduce: (search: Search) => readonly Reduction[]) {
    this.stepper = stepper;
    this.#watcher = watcher;
    this.#reductions = reduce(this);
  }

  /** Explores all that the start leads to. */
  run(): void {
    const { samples } = this.stepper;
    const run = samples.begin(samples.input);
    const start = this.stepper.arrive(run, [run.startTrace]);
    this.#watcher.onMove(start, NO_MOVES);
    this.enqueue(start, NO_MOVES);
    this.#drain();
  }

  /** Goes on from states that were reached by other means. */
  resume(stops: readonly (Pick<State, 'checkpoint'> & Pick<Stop, 'trail'>)[]): void {
    for (const { checkpoint, trail } of stops) {
      const result = this.stepper.arrive(checkpoint.run.rewind(checkpoint), []);
      this.#watcher.onMove(result, trail);
      if (!result.isTooDeep) this.enqueue(result, trail);
    }
    this.#drain();
  }

  #drain(): void {
    const { budget } = this.stepper.samples;
    do {
      const distance = Math.min(...this.#queue.keys());
      const nearest = this.#queue.get(distance) ?? [];
      this.#queue.delete(distance);
      for (const queued of nearest) this.#explore(queued);
      for (const reduction of this.#reductions) reduction.catchUp?.();
    } while (this.#queue.size && !budget.spent);
  }

  #explore({ vertices, ...stop }: Queued): void {
    const { stepper } = this;
    const { budget } = stepper.samples;
    const reductions = this.#reductions;
    const due = vertices.filter((each) => each.trail === stop.trail && !reductions.some((r) => r.skips?.(each)));
    if (!due.length || !budget.takeState()) return;
    this.latest[(budget.states - 1) % LATEST_STATES] = stop.state;
    this.look(stop);

    for (const vertex of due) {
      const visit = { ...stop, vertex };
      const all = stepper.offers(stop.state, stop.trail === NO_MOVES);
      const offers = reductions.reduce((left, reduction) => reduction.choose?.(visit, left) ?? left, all);
      vertex.edges = [];
      if (stop.state.outline.longestPath >= stepper.samples.depth) vertex.atLimit = stop.state;
      vertex.isOpen = stepper.hasUnknownMoves(stop.state);
      for (const offer of offers) this.follow(visit, [offer]);
      for (const reduction of reductions) reduction.onExplored?.(visit);
    }
  }

  /** True when no state waits to be explored. */
  get isIdle(): boolean {
    return !this.#queue.size;
  }

  /** Has the watcher judge a state. */
  look(stop: Stop): void {
    this.#watcher.onState?.(stop.state, stop.trail);
    for (const reduction of this.#reductions) reduction.onState?.(stop);
  }

  /** Makes moves on behalf of a region, and has the watcher judge them. */
  make({ state, trail: from }: Stop, region: Region, offers: readonly Offer[]): Omit<Followed, 'visit'> {
    const result = this.stepper.advance(state, region, offers);
    for (const reduction of this.#reductions) reduction.onMove?.(result);
    const trail = extend(from, result.moves, result.isGuess);
    return { result, trail, covers: this.#watcher.onMove(result, trail) };
  }

  /** Makes moves from a vertex, queues the state that they lead to, and adds their edge. */
  follow(visit: Visit, offers: readonly Offer[], region: Region = visit.vertex.region): Edge | undefined {
    const followed = { visit, ...this.make(visit, region, offers) };
    const { result, trail } = followed;
    let edge: Edge | undefined;
    visit.vertex.isOpen ||= result.traces.some(({ isUnfollowed }) => isUnfollowed);
    if (result.isTooDeep) visit.vertex.atLimit = visit.state;
    else if (!this.#reductions.some((reduction) => reduction.takesOver?.(followed))) {
      this.enqueue(result, trail);
      edge = this.addEdge(followed);
    }
    for (const other of result.alternatives) this.follow(visit, other, region);
    return edge;
  }

  /** Queues a state, unless a trail as short leads to each of these views. */
  enqueue(result: MoveResult, trail: Trail, views: Iterable<View> = result.views.values()): void {
    const vertices: Vertex[] = [];
    for (const view of views) {
      const known = this.graph.vertices.get(view.key);
      if (known && !isShorter(trail, known.trail)) continue;
      const vertex = known ?? this.graph.add(view, this.stepper.views.isAtRoot(view, result.run.engine.layout));
      vertex.trail = trail;
      vertices.push(vertex);
    }
    if (!vertices.length) return;
    const distance = distanceOf(trail);
    if (!this.#queue.has(distance)) this.#queue.set(distance, []);
    this.#queue.get(distance)!.push({ state: keep(result), trail, vertices });
  }

  addEdge({ visit: { vertex }, result: { offers, views }, covers }: Followed): Edge {
    const view = views.get(vertex.region);
    const to = view && this.graph.vertices.get(view.key);
    const edge = { offers, to, isDependable: offers.every(isDependable), covers };
    vertex.edges!.push(edge);
    return edge;
  }
}
