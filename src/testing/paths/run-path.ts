import type { AnyFlow } from '../../core/index.ts';
import { messageOf } from '../checks/faults.ts';
import { describeMove, numbered, type Move } from '../move.ts';
import type { Sight } from './replay.ts';

/** One generated test. */
export interface TestPath<F extends AnyFlow = AnyFlow> {
  /** Unique among the paths of one plan. */
  readonly name: string;
  /** The first move is always a `load`. */
  readonly moves: readonly { readonly move: Move<F>; readonly expected: Sight }[];
}

/** Works a real UI. Either function may be async, and fails the path by throwing. */
export interface Driver<F extends AnyFlow = AnyFlow> {
  /** Does the move. `before` is what is shown, except at the first move, which starts the app. */
  readonly make: (move: Move<F>, before: Sight | undefined, after?: Sight) => unknown;
  /** Asserts that the UI shows this. */
  readonly check: (expected: Sight) => unknown;
}

/** Makes each move through the driver and checks the UI after it. A failure lists the moves up to there. */
export async function runPath<F extends AnyFlow>({ moves }: TestPath<F>, driver: Driver<NoInfer<F>>): Promise<void> {
  for (const [i, { move, expected }] of moves.entries()) {
    try {
      await driver.make(move, moves[i - 1]?.expected, expected);
      await driver.check(expected);
    } catch (cause) {
      const made = numbered(moves.slice(0, i + 1).map((each) => describeMove(each.move as Move)));
      const sight = `"${expected.screen?.name ?? 'nothing'}" at ${expected.url}`;
      throw new Error(`The model expects ${sight} after:\n${made}\n\n${messageOf(cause)}`, { cause });
    }
  }
}
