import type { AnyFlow } from '../core/index.ts';
import type { Move } from './move.ts';

export interface Fault<F extends AnyFlow = AnyFlow> {
  /** `link`, `event` and `assumption` come only from `navchart check --live`. More kinds may come. */
  readonly kind:
    | 'unreachable'
    | 'dead-end'
    | 'unfinishable'
    | 'url'
    | 'restore'
    | 'history'
    | 'invariant'
    | 'error'
    | 'link'
    | 'event'
    | 'assumption';
  /** The screen, flow, invariant or error that it is about. */
  readonly subject: string;
  readonly message: string;
  /** The fewest moves that show it, which `replay` takes. One that the search did not get to has none. */
  readonly moves: readonly Move<F>[];
}
