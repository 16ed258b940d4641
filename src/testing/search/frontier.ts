import { presentationsOf } from '../../core/internal.ts';
import type { Graph, Stop, Trail, Vertex } from './graph.ts';
import { keep, type Landing, type State } from './landing.ts';
import type { Stepper } from './stepper.ts';
import type { View } from './views.ts';

/** A state that is to be explored, and the vertices that it is the shortest way to. */
export interface Queued extends Stop {
  readonly vertices: readonly Vertex[];
}

/** Keeps the states that have shown some region something new, until it is their turn. */
export class Frontier {
  readonly #stepper: Stepper;
  readonly #graph: Graph;
  readonly #byDistance = new Map<number, Queued[]>();

  constructor(stepper: Stepper, graph: Graph) {
    this.#stepper = stepper;
    this.#graph = graph;
  }

  /** Queues a state, unless a trail as short leads to each of these views. */
  note(
    landing: Pick<Landing, 'run' | 'views' | 'outline' | 'holders'>,
    trail: Trail,
    views: Iterable<View> = landing.views.values(),
  ): void {
    const nearer: View[] = [];
    for (const view of views) {
      const vertex = this.#graph.vertices.get(view.key);
      if (!vertex || (trail.length < vertex.trail.length && !trail.isGuess)) nearer.push(view);
    }
    if (nearer.length) this.#add({ state: keep(landing), trail }, nearer);
  }

  /** Takes out the nearest states, if there are any. */
  take(): readonly Queued[] | undefined {
    const distance = Math.min(...this.#byDistance.keys());
    const stops = this.#byDistance.get(distance);
    this.#byDistance.delete(distance);
    return stops;
  }

  #add({ state, trail }: Stop, views: readonly View[]): void {
    const vertices = views.map((view) => {
      const vertex = this.#graph.vertices.get(view.key) ?? this.#createVertex(view, state, trail);
      vertex.trail = trail;
      return vertex;
    });
    if (!this.#byDistance.has(trail.length)) this.#byDistance.set(trail.length, []);
    this.#byDistance.get(trail.length)!.push({ state, trail, vertices });
  }

  #createVertex(view: View, { frozen }: State, trail: Trail): Vertex {
    const { regions, views } = this.#stepper;
    const { key, region, local, isCovered, isWaiting } = view;
    const { layout } = frozen.memory.reading!;
    // A presented flow is explored apart only if Close always closes it.
    const isAtRoot = regions.isPresented(region)
      ? presentationsOf(layout).at(-1) === region
      : views.isAtRoot(view, layout);
    const vertex = {
      region,
      local,
      isCovered,
      isWaiting,
      isAtRoot,
      trail,
      edges: undefined,
      twin: undefined,
      hasGap: false,
    };
    this.#graph.vertices.set(key, vertex);
    return vertex;
  }
}
