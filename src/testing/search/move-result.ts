import type { Reading } from '../../core/ports/model.ts';
import type { Offer } from '../model/offer.ts';
import type { Checkpoint, Run } from '../model/run.ts';
import type { Trace } from '../model/trace.ts';
import type { Move } from '../move.ts';
import type { Outline } from '../state/outlines.ts';
import type { Region } from '../state/regions.ts';
import type { Holders, View } from '../state/views.ts';

/** A state of the whole app. */
export interface State {
  readonly checkpoint: Checkpoint;
  readonly holders: Holders;
  readonly outline: Outline;
  readonly views: ReadonlyMap<Region, View>;
}

/** One move that has been made. */
export interface Made {
  readonly offer: Offer;
  readonly trace: Trace;
  readonly before: Reading;
  readonly after: Reading;
  readonly outlineBefore: Outline;
  /** True when a request is held after it, and when one is that was not before. */
  readonly isHeld: boolean;
  readonly isNewlyHeld: boolean;
  /** True when it has closed the presented flow whose move it was. */
  readonly isClosing: boolean;
}

/** What came of some moves. Its run is there only until the next move is made. */
export interface MoveResult extends Omit<State, 'checkpoint'> {
  readonly run: Run;
  /** The state that they were made in, and on whose behalf. */
  readonly from: State | undefined;
  readonly region: Region;
  readonly offers: readonly Offer[];
  readonly moves: readonly Move[];
  readonly made: readonly Made[];
  readonly traces: readonly Trace[];
  /** True when a path, or the count of one timer, has outgrown the model's depth. */
  readonly isTooDeep: boolean;
  readonly isGuess: boolean;
  /** The same moves, with each other answer that an open guard could have given in the last. */
  readonly alternatives: readonly (readonly Offer[])[];
}

export function keep({ run, holders, outline, views }: MoveResult): State {
  return { checkpoint: run.checkpoint(), holders, outline, views };
}
