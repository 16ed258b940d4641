// What a search records: the way to each state, and each region's graph.
import type { Offer } from '../model/offer.ts';
import type { Move } from '../move.ts';
import type { Region } from '../state/regions.ts';
import type { View } from '../state/views.ts';
import type { MoveResult, State } from './move-result.ts';

/** The moves from the start to somewhere, last first. */
export interface Trail {
  readonly from: Trail | undefined;
  readonly moves: readonly Move[];
  readonly length: number;
  /** True when a guess had a part in it, so that what it leads to may not be real. */
  readonly isGuess: boolean;
}

export const NO_MOVES: Trail = { from: undefined, moves: [], length: 0, isGuess: false };

export function movesOf(trail: Trail): Move[] {
  const parts = [];
  for (let part: Trail | undefined = trail; part; part = part.from) parts.push(part.moves);
  return parts.reverse().flat();
}

export function extend(from: Trail, moves: readonly Move[], isGuess = false): Trail {
  return { from, moves, length: from.length + moves.length, isGuess: isGuess || from.isGuess };
}

const BEYOND_ALL_REAL = 1e9;

/** Any real trail counts as shorter than one with a guess, so that whatever can be reached without one is. */
export function distanceOf({ length, isGuess }: Trail): number {
  return isGuess ? BEYOND_ALL_REAL + length : length;
}

export function isShorter(trail: Trail, other: Trail): boolean {
  return distanceOf(trail) < distanceOf(other);
}

export interface Edge {
  readonly offers: readonly Offer[];
  /** Unset when the region is gone, or another takes over. */
  to: Vertex | undefined;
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
  /** True when it may have moves that the search does not know. */
  isOpen: boolean;
  /** Its state, if `depth` has kept it from some moves. */
  atLimit?: State;
}

export class Graph {
  readonly vertices: Map<string, Vertex> = new Map();
  /** The first explored vertex with each `local` that no other region covers. */
  readonly uncovered: Map<string, Vertex> = new Map();

  add({ key, region, local, isCovered, isWaiting }: View, isAtRoot: boolean): Vertex {
    const vertex = { region, local, isCovered, isWaiting, isAtRoot, trail: NO_MOVES, edges: undefined, isOpen: false };
    this.vertices.set(key, vertex);
    return vertex;
  }

  /** Where a region stands once it is no longer covered. Whether that ever happens is judged in the region that covers it. */
  afterCover(vertex: Vertex | undefined): Vertex | undefined {
    return (vertex?.isCovered && this.uncovered.get(vertex.local)) || vertex;
  }
}

export interface Watcher {
  /** Called for the start and for every move, whether or not it leads anywhere new. */
  onMove(result: MoveResult, trail: Trail): readonly string[];
  /** Called for each state that is explored, nearest first, and once with each page that another stands in for. */
  onState?(state: State, trail: Trail): void;
}

/** A state, and the way to it. */
export interface Stop {
  readonly state: State;
  readonly trail: Trail;
}

/** A state as it is explored for one of its regions. */
export interface Visit extends Stop {
  readonly vertex: Vertex;
}
