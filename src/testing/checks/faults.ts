import type { AnyFlow } from '../../core/index.ts';
import type { Move } from '../move.ts';
import { movesOf, type Trail } from '../search/graph.ts';

export interface Fault<F extends AnyFlow = AnyFlow> {
  readonly kind: 'unreachable' | 'dead-end' | 'unfinishable' | 'url' | 'restore' | 'history' | 'invariant' | 'error';
  /** The screen, flow, invariant or error that it is about. */
  readonly subject: string;
  readonly message: string;
  /** The fewest moves that show it, which `replay` takes. A screen that cannot be reached has none. */
  readonly moves: readonly Move<F>[];
}

/** Keeps one fault of each kind and subject: the one with the shortest trail. */
export class Faults {
  readonly #found = new Map<string, Fault>();

  /** What lies beyond a made-up payload may not be real, and is no fault. */
  add(kind: Fault['kind'], subject: string, message: string, trail: Trail): void {
    if (!trail.isGuess && this.#lengthOf(kind, subject) > trail.length)
      this.keep({ kind, subject, message, moves: movesOf(trail) });
  }

  keep(fault: Fault): void {
    if (this.#lengthOf(fault.kind, fault.subject) > fault.moves.length)
      this.#found.set(`${fault.kind} ${fault.subject}`, fault);
  }

  drop(isUnreal: (fault: Fault) => boolean): void {
    for (const [id, fault] of this.#found) if (isUnreal(fault)) this.#found.delete(id);
  }

  #lengthOf(kind: Fault['kind'], subject: string): number {
    return this.#found.get(`${kind} ${subject}`)?.moves.length ?? Infinity;
  }

  has(kind: Fault['kind'], subject?: string): boolean {
    return this.list().some((fault) => fault.kind === kind && (subject ?? fault.subject) === fault.subject);
  }

  list(): Fault[] {
    return [...this.#found.values()];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
