// What a search records: the way to each state, and each region's graph.
import type { Offer } from '../model/offers.ts';
import type { Move } from '../move.ts';
import type { Landing, State } from './landing.ts';
import type { Region } from './regions.ts';

/** The moves from the start to somewhere, last first. */
export interface Trail {
  readonly from: Trail | undefined;
  readonly moves: readonly Move[];
  readonly length: number;
  /** True when a made-up payload or output had a part in it, so that what it leads to may not be real. */
  readonly isGuess?: boolean | undefined;
}

export const NO_MOVES: Trail = { from: undefined, moves: [], length: 0, isGuess: undefined };

export function movesOf(trail: Trail): Move[] {
  const parts = [];
  for (let part: Trail | undefined = trail; part; part = part.from) parts.push(part.moves);
  return parts.reverse().flat();
}

export function extend(from: Trail, moves: readonly Move[], isGuess = false): Trail {
  return { from, moves, length: from.length + moves.length, isGuess: isGuess || from.isGuess };
}

export interface Edge {
  readonly offers: readonly Offer[];
  /** Unset when the region is gone. */
  readonly to: Vertex | undefined;
  /** Set when it takes a presented flow to where the rest takes over. */
  readonly exit: string | undefined;
  /** Set when the flow is then still open, on a screen with `finish`: what closing it would do. */
  readonly lastWord?: string | undefined;
  isDependable: boolean;
  /** What the watcher made of it. */
  readonly covers: readonly string[];
}

/** A view in its region's graph. */
export interface Vertex {
  readonly region: Region;
  readonly local: string;
  readonly isCovered: boolean;
  /** True while the region has a part in a request that waits. */
  readonly isWaiting: boolean;
  readonly isAtRoot: boolean;
  /** The shortest way here so far. */
  trail: Trail;
  /** Set once it has been explored. */
  edges: Edge[] | undefined;
  /** Set in place of that when it is left to a nearer one with another tab selected. */
  twin: Vertex | undefined;
  /** True when a move from here could not be followed. */
  hasGap: boolean;
}

export class Graph {
  readonly vertices: Map<string, Vertex> = new Map();
  /** The first explored vertex with each `local` that no other region covers. */
  readonly uncovered: Map<string, Vertex> = new Map();

  /** Where a region stands once its cover has lifted. Whether it ever does is judged in the region that covers it. */
  afterCover(vertex: Vertex | undefined): Vertex | undefined {
    return (vertex?.isCovered && this.uncovered.get(vertex.local)) || vertex;
  }
}

export interface Watcher {
  /** True to follow a move whose payload was made up like any other. */
  readonly trustsGuesses?: boolean;
  /** Called for the start and for every move, whether or not it leads anywhere new. */
  onMove(landing: Landing, trail: Trail): readonly string[];
  /** Called for each state that is explored, nearest first, and once with each page that another stands in for. */
  onState?(state: State, trail: Trail): void;
}

/** A state, and the way to it. */
export interface Stop {
  readonly state: State;
  readonly trail: Trail;
}
