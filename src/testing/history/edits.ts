// What a person can do between the browser's Back and Forward that leaves the later entries there.
import { isSameLayout } from '../../core/internal.ts';
import { offersOf } from '../model/offers.ts';
import type { Checkpoint } from '../model/run.ts';
import type { Move } from '../move.ts';
import { keep, type State } from '../search/move-result.ts';
import type { Stepper } from '../search/stepper.ts';
import { wholeKey } from '../state/views.ts';

export const MOST_EDITS = 3;
/** How many states, from one press of Back, are worth going forward from. */
const MOST_STATES = 24;

/** The fewest moves to each state that has the same screens as this one, and other modes or context. */
export function editsFrom(stepper: Stepper, checkpoint: Checkpoint): Map<string, readonly Move[]> {
  const { samples, detail } = stepper;
  const start = keep(stepper.arrive(checkpoint.run.rewind(checkpoint), []));
  const { layout } = checkpoint.memory.reading!;
  const found = new Map<string, readonly [State, readonly Move[]]>([[wholeKey(start.views), [start, []]]]);
  for (const [state, moves] of found.values()) {
    if (moves.length === MOST_EDITS) break;
    // The chart's own events, services and timers, and values from outside it.
    for (const offer of offersOf(samples, stepper.rewind(state), []).filter((each) => !!each.state)) {
      const result = stepper.advance(state, detail.regions.rest, [offer]);
      const { engine } = result.run;
      const key = wholeKey(result.views);
      if (found.has(key) || found.size > MOST_STATES || engine.held || !isSameLayout(layout, engine.layout)) continue;
      found.set(key, [keep(result), [...moves, ...result.moves]]);
    }
  }
  return new Map([...found].slice(1).map(([key, [, moves]]) => [key, moves]));
}
