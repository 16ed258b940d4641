import type { Site } from '../../core/internal.ts';
import type { Offer } from '../model/offers.ts';
import type { Samples } from '../model/samples.ts';
import type { Move } from '../move.ts';
import { Exits } from './exits.ts';
import { Regions, type Region } from './regions.ts';
import { Entangled, isDependable, keep, Stepper, type Can, type Landing, type State } from './stepper.ts';
import { isAtRoot, type View } from './views.ts';

/** The moves from the start to somewhere, last first. */
export interface Trail {
  readonly from?: Trail;
  readonly moves: readonly Move[];
  readonly length: number;
}

export function movesOf(trail: Trail): Move[] {
  const parts = [];
  for (let part: Trail | undefined = trail; part; part = part.from) parts.push(part.moves);
  return parts.reverse().flat();
}

export function extend(from: Trail, moves: readonly Move[]): Trail {
  return { from, moves, length: from.length + moves.length };
}

export interface Edge {
  readonly moves: readonly Move[];
  /** Unset when the region is gone. */
  readonly to: Vertex | undefined;
  readonly isDependable: boolean;
  /** What the watcher made of it. */
  readonly covers: readonly string[];
}

/** A view in its region's graph. */
export interface Vertex {
  readonly region: Region;
  readonly local: string;
  readonly isCovered: boolean;
  readonly isAtRoot: boolean;
  /** The shortest way here so far. */
  trail: Trail;
  /** Set once it has been explored. */
  edges?: Edge[];
}

export interface Watcher {
  /** Called for the start and for every move, whether or not it leads anywhere new. */
  onMove(landing: Landing, trail: Trail): readonly string[];
  /** Called for each state that is explored, in order of distance. */
  onState?(state: State, trail: Trail): void;
}

interface Pending {
  readonly state: State;
  readonly trail: Trail;
  readonly vertices: readonly Vertex[];
}

/**
 * Walks the app by order of distance. A state is explored for a region only when it shows that region something new,
 * so independent regions add up and do not multiply. Every state is real, and so is every trail.
 */
export class Search<W extends Watcher> {
  readonly stepper: Stepper;
  readonly watcher: W;
  readonly vertices: Map<string, Vertex> = new Map();
  /** The first vertex with each `local` that no other region covers. */
  readonly uncovered: Map<string, Vertex> = new Map();
  states = 0;
  moves = 0;
  isCut = false;
  readonly #exits: Exits;
  readonly #linked = new Set<string>();
  readonly #queue: Pending[][] = [];

  constructor(stepper: Stepper, watcher: W) {
    this.stepper = stepper;
    this.watcher = watcher;
    this.#exits = new Exits(stepper);
  }

  run(): void {
    const start = this.stepper.start();
    const trail = { moves: [], length: 0 };
    this.watcher.onMove(start, trail);
    this.#note(start, trail, [...start.views.values()]);
    for (let distance = 0; distance < this.#queue.length; distance++) {
      for (const pending of this.#queue[distance] ?? []) {
        this.#explore(pending);
        if (this.isCut) return;
      }
      this.#queue[distance] = [];
    }
  }

  /** Queues a state if no shorter trail leads to one of these views. */
  #note(landing: Landing, trail: Trail, views: readonly View[]): void {
    const vertices = views.flatMap((view) => {
      const { key, region, local, isCovered } = view;
      const known = this.vertices.get(key);
      if (known) return known.trail.length > trail.length ? Object.assign(known, { trail }) : [];
      const vertex = {
        region,
        local,
        isCovered,
        isAtRoot: isAtRoot(view, this.stepper.regions, landing.run.engine.reading.layout),
        trail,
      };
      this.vertices.set(key, vertex);
      return vertex;
    });
    if (vertices.length) (this.#queue[trail.length] ??= []).push({ state: keep(landing), trail, vertices });
  }

  #explore({ state, trail, vertices }: Pending): void {
    // A region that is covered can do nothing that it could not do uncovered.
    const due = vertices.filter((each) => each.trail === trail && !(each.isCovered && this.uncovered.has(each.local)));
    if (!due.length) return;
    this.isCut = !this.stepper.samples.budget.takeState();
    if (this.isCut) return;
    this.states++;
    this.watcher.onState?.(state, trail);

    const { stepper } = this;
    const { rest } = stepper.regions;
    for (const vertex of due)
      if (!vertex.isCovered && !this.uncovered.has(vertex.local)) this.uncovered.set(vertex.local, vertex);
    const allowed = (offers: Offer[]): readonly Offer[] => stepper.allowed(stepper.thaw(state), offers);
    for (const vertex of due) {
      const offers = [...stepper.offers(state, vertex.region), ...this.#links(state, vertex.region)];
      vertex.edges = allowed(offers).flatMap((offer) =>
        this.#follow(state, trail, vertex.region, [offer], isDependable(offer)),
      );
      if (vertex.region !== rest) continue;
      for (const [flow, { isCovered }] of state.views) {
        if (isCovered || !stepper.regions.isPresented(flow)) continue;
        for (const exit of this.#exits.of(state, flow))
          vertex.edges.push(...this.#follow(state, trail, rest, exit.offers, exit.isDependable, flow));
      }
      this.isCut = this.#exits.isCut;
    }
    if (!trail.length)
      for (const offer of allowed(stepper.linkOffers('load', () => true)))
        this.#follow(state, trail, rest, [offer], false);
  }

  /** A region's own links, those to tabs that have not had their turn, and one more that leads away from it. */
  #links(state: State, region: Region): Offer[] {
    const { stepper } = this;
    const { regions } = stepper;
    const { isCovered, forLinks } = state.views.get(region)!;
    if (isCovered || regions.isPresented(region) || this.#linked.has(forLinks)) return [];
    this.#linked.add(forLinks);
    let waysOut = 1;
    return stepper.linkOffers('open', (site: Site) => {
      const owner = regions.of(site);
      if (owner === region || regions.isPresented(owner)) return owner === region || region === regions.rest;
      const view = state.views.get(owner);
      const isWaiting = owner !== regions.rest && (!view || (view.isCovered && !this.uncovered.has(view.local)));
      return isWaiting || waysOut-- > 0;
    });
  }

  #follow(
    state: State,
    from: Trail,
    region: Region,
    offers: readonly Offer[],
    isDependable: boolean,
    guest?: Region,
  ): Edge[] {
    const landing = this.stepper.advance(state, region, offers, guest);
    const trail = extend(
      from,
      offers.map(({ move }) => move),
    );
    this.moves += offers.length;
    this.stepper.samples.budget.moves = this.moves;
    if (landing.isTooDeep) return [];
    const covers = this.watcher.onMove(landing, trail);
    const view = landing.views.get(region);
    // The rest meets a presented flow only as it starts it and as it ends.
    const isInside = this.stepper.regions.isPresented(region) && landing.exit === undefined;
    this.#note(landing, trail, isInside ? [view!] : [...landing.views.values()]);
    return [{ moves: trail.moves, to: view && this.vertices.get(view.key), isDependable, covers }];
  }
}

/** Searches until no two regions turn out to touch. */
export function search<W extends Watcher>(
  samples: Samples,
  { reduce = true, can }: { readonly reduce?: boolean | undefined; readonly can?: Can | undefined },
  watch: (stepper: Stepper) => W,
): Search<W> {
  const regions = new Regions(samples.app, reduce);
  for (;;) {
    samples.budget.restart();
    const stepper = new Stepper(samples, regions, can);
    const attempt = new Search(stepper, watch(stepper));
    try {
      attempt.run();
      return attempt;
    } catch (error) {
      if (!(error instanceof Entangled)) throw error;
    }
  }
}
