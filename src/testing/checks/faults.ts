import type { AnyFlow } from '../../core/index.ts';
import type { Move } from '../move.ts';
import { movesOf, type Trail } from '../search/search.ts';

export interface Fault<F extends AnyFlow = AnyFlow> {
  readonly kind: 'unreachable' | 'dead-end' | 'unfinishable' | 'url' | 'restore' | 'invariant' | 'error';
  /** The screen, flow, invariant or error that it is about. */
  readonly subject: string;
  readonly message: string;
  /** The fewest moves that show it, which `replay` takes. A screen that cannot be reached has none. */
  readonly moves: readonly Move<F>[];
}

/** Keeps one fault of each kind and subject: the one with the shortest trail. */
export class Faults {
  readonly #found = new Map<string, Fault>();

  add(kind: Fault['kind'], subject: string, message: string, trail: Trail): void {
    const key = `${kind} ${subject}`;
    if ((this.#found.get(key)?.moves.length ?? Infinity) > trail.length)
      this.#found.set(key, { kind, subject, message, moves: movesOf(trail) });
  }

  list(): Fault[] {
    return [...this.#found.values()];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
