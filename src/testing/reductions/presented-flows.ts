// The inside of an independent presented flow depends only on how it was started, and the rest of the app learns only
// how it ended. So it is walked once. Each way that it can end is then played in each state of the rest that presents
// it, with no state in between kept.
import { isWithin } from '../../core/internal.ts';
import { findFlow, MOVE } from '../../core/ports/model.ts';
import type { Offer } from '../model/offer.ts';
import { LEAVE } from '../model/offers.ts';
import { ImpossibleMove } from '../model/run.ts';
import type { Edge, Vertex, Visit } from '../search/graph.ts';
import type { MoveResult } from '../search/move-result.ts';
import type { Followed, Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import { serialize } from '../serialize.ts';
import type { Region, Regions } from '../state/regions.ts';

/** The fewest moves by which a flow ends in one particular way. */
interface Ending {
  readonly offers: readonly Offer[];
  /** True when some moves that a person can count on end it that way. */
  readonly isDependable: boolean;
  /** Set when it only takes a link to get sooner to where another ending does. */
  readonly shortcutTo?: string | undefined;
}

/** A state of the rest in which a flow is presented, and the endings that have been played in it. */
interface Host {
  readonly visit: Visit;
  readonly flow: Region;
  readonly played: Map<string, { readonly length: number; readonly edge: Edge | undefined }>;
}

/** The rest can close a flow only once that has closed what it presents, so getting there counts as an ending. */
const ON_TOP = 'on top';

/** When the rest must now take over from a flow: all that the flow has told it. */
function endingOf({ region, made, outline, views }: MoveResult): string | undefined {
  const { offer, trace, before, isClosing } = made.at(-1)!;
  // However a screen with `finish` is closed, its flow sends a result, so every move of the rest is tried there.
  if (!isClosing) return outline.finishing.some((site) => isWithin(site, region)) ? views.get(region)!.key : undefined;
  const told = trace.events.filter(({ to, event }) => {
    const target = findFlow(before, to);
    return event.type !== MOVE && !!target && !isWithin(target, region);
  });
  return serialize([
    !offer.state && offer.move,
    told.map(({ event }) => event),
    trace.requests.map(({ steps }) => steps),
  ]);
}

export class PresentedFlows implements Reduction {
  readonly #search: Search;
  readonly #regions: Regions;
  readonly #hosts: Host[] = [];
  readonly #endingByEdge = new WeakMap<Edge, string>();
  /** By the vertex that they start from, for as long as no flow's graph has grown. */
  readonly #endings = new Map<Vertex, Map<string, Ending>>();

  constructor(search: Search) {
    this.#search = search;
    this.#regions = search.stepper.detail.regions;
  }

  takesOver(followed: Followed): boolean {
    const { visit, result, trail } = followed;
    const { region } = visit.vertex;
    if (!this.#regions.isPresented(region)) return false;
    const ending = endingOf(result);
    this.#search.enqueue(result, trail, ending === undefined ? [result.views.get(region)!] : undefined);
    const edge = this.#search.addEdge(followed);
    if (ending === undefined) return true;
    edge.to = undefined;
    this.#endingByEdge.set(edge, ending);
    return true;
  }

  onExplored(visit: Visit): void {
    const regions = this.#regions;
    if (regions.isPresented(visit.vertex.region)) this.#endings.clear();
    if (visit.vertex.region !== regions.rest) return;
    for (const { region, isCovered } of visit.state.views.values())
      if (regions.isPresented(region) && !isCovered) this.#hosts.push({ visit, flow: region, played: new Map() });
  }

  /** Plays the endings that have been found, or shortened, since the last time. */
  catchUp(): void {
    const { budget } = this.#search.stepper.samples;
    for (const host of this.#hosts)
      if (host.visit.vertex.trail === host.visit.trail && budget.hasTime()) this.#playIn(host);
  }

  /** The moves to each ending, nearest first. */
  #shortest(entry: Vertex, isUsable: (edge: Edge) => boolean): Map<string, readonly Offer[]> {
    const reached = new Map<Vertex, readonly Offer[]>([[entry, []]]);
    const endings = new Map<string, readonly Offer[]>();
    for (const [from, offers] of reached) {
      for (const edge of from.edges?.filter(isUsable) ?? []) {
        const to = this.#search.graph.afterCover(edge.to);
        const ending = this.#endingByEdge.get(edge) ?? (!entry.isAtRoot && to?.isAtRoot ? ON_TOP : undefined);
        if (to && !reached.has(to)) reached.set(to, [...offers, ...edge.offers]);
        if (ending !== undefined && !endings.has(ending)) endings.set(ending, [...offers, ...edge.offers]);
      }
    }
    return endings;
  }

  #endingsFrom(entry: Vertex): Map<string, Ending> {
    const dependable = this.#shortest(entry, ({ isDependable }) => isDependable);
    // A link also closes whatever lies under the flow, so it cannot stand for the moves inside.
    const plain = this.#shortest(entry, ({ offers }) => !offers[0]!.link);
    const endings = new Map<string, Ending>();
    for (const [ending, offers] of plain) endings.set(ending, { offers, isDependable: dependable.has(ending) });
    for (const [ending, offers] of this.#shortest(entry, () => true)) {
      if (offers.length >= (plain.get(ending)?.length ?? Infinity)) continue;
      endings.set(`link ${ending}`, {
        offers,
        isDependable: false,
        shortcutTo: plain.has(ending) ? ending : undefined,
      });
    }
    return endings;
  }

  #playIn(host: Host): void {
    const { visit, flow, played } = host;
    const entry = this.#search.graph.vertices.get(visit.state.views.get(flow)!.key)!;
    if (!this.#endings.has(entry)) this.#endings.set(entry, this.#endingsFrom(entry));
    for (const [ending, { offers, isDependable, shortcutTo }] of this.#endings.get(entry)!) {
      // The rest tries every link to the flow itself.
      if (offers.length === 1 && offers[0]!.link) continue;
      const known = shortcutTo === undefined ? undefined : played.get(shortcutTo)?.edge?.to;
      if (known && known.trail.length <= visit.trail.length + offers.length) continue;
      if ((played.get(ending)?.length ?? Infinity) > offers.length)
        played.set(ending, { length: offers.length, edge: this.#play(host, offers, shortcutTo !== undefined) });
      const { edge } = played.get(ending)!;
      if (edge) edge.isDependable = isDependable;
    }
  }

  #play(host: Host, offers: readonly Offer[], isShortcut: boolean): Edge | undefined {
    try {
      return this.#search.follow(host.visit, offers, host.flow);
    } catch (error) {
      if (!(error instanceof ImpossibleMove)) throw error;
      if (isShortcut) return undefined;
      // A link inside the flow also closes what lies under it, which may ask first.
      const at = offers.findIndex(({ move, link }) => !!link && move === error.move) + 1;
      if (at && offers[at] !== LEAVE) return this.#play(host, offers.toSpliced(at, 0, LEAVE), false);
      this.#regions.join([this.#regions.rest, host.flow], 'the way through it depends on what lies under it');
      return undefined;
    }
  }
}
