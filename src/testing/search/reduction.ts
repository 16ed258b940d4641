import type { Offer } from '../model/offer.ts';
import type { Stop, Trail, Vertex, Visit } from './graph.ts';
import type { MoveResult } from './move-result.ts';

/** Some moves that the search has just made from a vertex. */
export interface Followed {
  readonly visit: Visit;
  readonly result: MoveResult;
  readonly trail: Trail;
  /** What the watcher made of them. */
  readonly covers: readonly string[];
}

/**
 * A way to leave out states or moves that can show nothing new. Where its argument rests on what the app does, it
 * watches that, and throws `Restart` once it has given up what proved wrong.
 */
export interface Reduction {
  /** True for a vertex that need not be explored. */
  skips?(vertex: Vertex): boolean;
  /** Sees each state before its moves are made. */
  onState?(stop: Stop): void;
  /** The moves that are worth making. */
  choose?(visit: Visit, offers: readonly Offer[]): readonly Offer[];
  /** Sees every move, whoever makes it. */
  onMove?(result: MoveResult): void;
  /** True when it has seen to where the moves led, so that the search need not. */
  takesOver?(followed: Followed): boolean;
  /** Called when the moves that were chosen have been made. */
  onExplored?(visit: Visit): void;
  /** Called whenever the nearest states have been explored. It may queue more. */
  catchUp?(): void;
}
