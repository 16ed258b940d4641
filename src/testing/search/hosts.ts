// The rest of the app meets each ending of a presented flow in each of its own states, without walking the flow again.
import { isSameLayout } from '../../core/internal.ts';
import { LEAVE, type Offer } from '../model/offers.ts';
import { ImpossibleMove } from '../model/run.ts';
import { exitsFrom, type Exit } from './exits.ts';
import type { Edge, Graph, Stop, Trail, Vertex } from './graph.ts';
import type { Landing } from './landing.ts';
import type { Region } from './regions.ts';
import type { Stepper } from './stepper.ts';

/** A state of the rest in which a flow is presented, and the endings that have been played in it. */
interface Host extends Stop {
  readonly vertex: Vertex;
  readonly flow: Region;
  readonly played: Map<string, { readonly length: number; readonly edge: Edge | undefined }>;
}

/** Makes a presented flow's moves from a state of the rest, and goes on from where they lead. */
type Follow = (stop: Stop, offers: readonly Offer[], flow: Region) => Edge | undefined;

/** True for a move that has changed only modes and context, and so could as well have come after the flow's moves. */
function isQuiet({ from, run: { engine }, traces: [trace], before }: Landing): boolean {
  const { wait, diverts } = from!.frozen.memory;
  return (
    !wait &&
    !engine.waiting.wait &&
    engine.waiting.diverts === diverts &&
    !trace!.navigations.length &&
    isSameLayout(before.layout, engine.layout)
  );
}

export class Hosts {
  readonly #stepper: Stepper;
  readonly #graph: Graph;
  readonly #follow: Follow;
  readonly #hosts: Host[] = [];
  readonly #exits = new Map<Vertex, Map<string, Exit>>();
  /**
   * The vertices that a quiet move is a shortest way to, with the length of that way. An exit that leaves the flow open
   * is played before that move, which is then tried again, so playing it here too would only add an edge.
   */
  readonly #quietlyReached = new Map<Vertex, number>();
  #wantsAllEdges: boolean;

  constructor(stepper: Stepper, graph: Graph, wantsAllEdges: boolean, follow: Follow) {
    this.#stepper = stepper;
    this.#graph = graph;
    this.#wantsAllEdges = wantsAllEdges;
    this.#follow = follow;
  }

  /** Notes that a vertex has been explored. */
  add(stop: Stop, vertex: Vertex): void {
    const { regions } = this.#stepper;
    if (regions.isPresented(vertex.region)) this.#exits.clear();
    if (vertex.region !== regions.rest) return;
    // With `...stop`, each host would get a hidden class of its own.
    for (const { region, isCovered } of stop.state.views.values())
      if (regions.isPresented(region) && !isCovered)
        this.#hosts.push({ state: stop.state, trail: stop.trail, vertex, flow: region, played: new Map() });
  }

  /** Notes that the rest has got to a vertex by an event, a service or a timer. */
  onEvent(landing: Landing, trail: Trail, to: Vertex): void {
    if (trail.length === to.trail.length && isQuiet(landing)) this.#quietlyReached.set(to, trail.length);
  }

  /** Has every exit played from now on. False if it was already. */
  askForAllEdges(): boolean {
    const isNews = !this.#wantsAllEdges;
    this.#wantsAllEdges = true;
    return isNews;
  }

  /** Plays the exits that have been found, or shortened, since the last time. */
  play(): void {
    for (const host of this.#hosts)
      if (host.vertex.trail === host.trail && this.#stepper.samples.budget.hasTime()) this.#playIn(host);
  }

  #playIn(host: Host): void {
    const { state, trail, vertex, flow, played } = host;
    const entry = this.#graph.vertices.get(state.views.get(flow)!.key)!;
    const isQuietlyReached = !this.#wantsAllEdges && this.#quietlyReached.get(vertex) === trail.length;
    if (!this.#exits.has(entry)) this.#exits.set(entry, exitsFrom(this.#graph, entry));
    for (const [exit, { offers, isDependable, shortcutTo, staysOpen }] of this.#exits.get(entry)!) {
      // The rest tries every link to the flow itself.
      if (offers.length === 1 && offers[0]!.link) continue;
      if (staysOpen && isQuietlyReached) continue;
      const known = shortcutTo === undefined ? undefined : played.get(shortcutTo)?.edge?.to;
      if (known && known.trail.length <= trail.length + offers.length) continue;
      if ((played.get(exit)?.length ?? Infinity) > offers.length) {
        const edge = this.#playExit(host, offers, shortcutTo !== undefined);
        if (edge) vertex.edges!.push(edge);
        played.set(exit, { length: offers.length, edge });
      }
      const { edge } = played.get(exit)!;
      if (edge) edge.isDependable = isDependable;
    }
  }

  #playExit(host: Host, offers: readonly Offer[], isShortcut: boolean): Edge | undefined {
    const { regions } = this.#stepper;
    try {
      return this.#follow(host, offers, host.flow);
    } catch (error) {
      if (!(error instanceof ImpossibleMove)) throw error;
      if (isShortcut) return undefined;
      // A link inside the flow also closes what lies under it, which may ask first.
      const at = offers.findIndex(({ move, link }) => link && move === error.move) + 1;
      if (at && offers[at] !== LEAVE) return this.#playExit(host, offers.toSpliced(at, 0, LEAVE), false);
      regions.join([regions.rest, host.flow], 'the way through it depends on what lies under it');
      return undefined;
    }
  }
}
