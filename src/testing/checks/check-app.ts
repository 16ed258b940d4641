import { checkHistory, type Pressed } from '../history/check-history.ts';
import { wholeNumber, type Samples } from '../model/samples.ts';
import type { ExploreOptions } from '../options.ts';
import { createSearch, untilSound } from '../reductions/attempts.ts';
import type { Search } from '../search/search.ts';
import type { Stepper } from '../search/stepper.ts';
import { Checker } from './checker.ts';
import { reloadOf } from './reloads.ts';

export interface Checked {
  readonly search: Search;
  readonly checker: Checker;
  readonly presses: number;
}

/** Searches an app with every check. `makeChecker` lets a test look on. */
export function checkApp(
  samples: Samples,
  options: ExploreOptions,
  makeChecker = (stepper: Stepper): Checker => new Checker(stepper, options),
): Checked {
  const { budget } = samples;
  const presses = wholeNumber('history', options.history ?? 2, 0);
  const walk = (stepper: Stepper, checker: Checker): Search => {
    const search = createSearch(stepper, checker);
    search.run();
    return search;
  };
  const press = ({ journeys }: Checker): Pressed =>
    checkHistory(samples, journeys.list(), { presses, reloadOf: (run) => reloadOf(run, options) });

  let pressed: Pressed | undefined;
  // The journeys always come from the reduced search, so that `reduce` does not change what the browser tries.
  if (presses && options.reduce === false) {
    pressed = untilSound(samples, { ...options, reduce: true }, (stepper) => {
      const checker = new Checker(stepper, options);
      walk(stepper, checker);
      return budget.spent ? undefined : press(checker);
    });
  }

  return untilSound(samples, options, (stepper) => {
    const checker = makeChecker(stepper);
    const search = walk(stepper, checker);
    if (pressed) budget.moves += pressed.moves;
    else if (presses && !budget.spent) pressed = press(checker);
    for (const fault of pressed?.faults.list() ?? []) checker.faults.keep(fault);
    if (pressed && !budget.spent) search.resume(pressed.stops);
    search.guess();
    // What was not reached in time may yet be reachable, or lead back.
    if (!budget.spent) checker.conclude(search);
    return { search, checker, presses };
  });
}
