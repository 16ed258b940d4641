import type { Reading } from '../../core/ports/model.ts';
import type { Frozen, Run } from '../model/run.ts';
import type { Trace } from '../model/trace.ts';
import type { Outline } from './outlines.ts';
import type { Region } from './regions.ts';
import type { Holders, View } from './views.ts';

/** A state of the whole app. */
export interface State {
  readonly frozen: Frozen;
  readonly holders: Holders;
  readonly outline: Outline;
  readonly views: ReadonlyMap<Region, View>;
}

/** What came of some moves. Its run is there only until the next move is made. */
export interface Landing extends Omit<State, 'frozen'> {
  readonly run: Run;
  readonly traces: readonly Trace[];
  /** The state that they were made in. */
  readonly from: State | undefined;
  /** What the last move was made in. */
  readonly before: Reading;
  readonly outlineBefore: Outline;
  /** True when a path, or the count of one timer, has outgrown the model's depth. */
  readonly isTooDeep: boolean;
  /** True when the chart read a payload or an output that was made up. */
  readonly isGuess: boolean;
  /** When the rest must now take over from a presented flow: all that the flow told it. */
  readonly exit: string | undefined;
  /** True when the move was not made, as it leads nowhere new. Its run then has the screens, but not the data. */
  readonly isForeseen: boolean;
}

export function keep({ run, holders, outline, views }: Pick<Landing, 'run' | 'holders' | 'outline' | 'views'>): State {
  return { frozen: run.freeze(), holders, outline, views };
}
