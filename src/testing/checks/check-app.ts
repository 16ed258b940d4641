import { checkHistory, type HistorySettings, type Pressed } from '../history/check-history.ts';
import { wholeNumber, type Samples } from '../model/samples.ts';
import type { ExploreOptions } from '../options.ts';
import { createSearch, untilSound } from '../reductions/attempts.ts';
import type { Search } from '../search/search.ts';
import type { Stepper } from '../search/stepper.ts';
import type { Absence } from './absences.ts';
import { Checker } from './checker.ts';
import type { Faults } from './faults.ts';
import { reloadOf } from './reloads.ts';

export interface Checked {
  readonly search: Search;
  readonly checker: Checker;
  /** They are left to the caller, who may yet try more requests. */
  readonly absences: readonly Absence[];
}

export function pressesOf({ history = 2 }: ExploreOptions): number {
  return wholeNumber('history', history, 0);
}

/** Searches an app with every check. `makeChecker` lets another look on. */
export function checkApp(
  samples: Samples,
  options: ExploreOptions,
  faults: Faults,
  makeChecker = (stepper: Stepper): Checker => new Checker(stepper, options, faults),
): Checked {
  const { budget } = samples;
  const presses = pressesOf(options);
  const settings: HistorySettings = { presses, faults, reloadOf: (run) => reloadOf(run, options) };

  /** With `given`, the browser's buttons have been pressed already. */
  const attempt = (stepper: Stepper, checker: Checker, given?: Pressed): [Search, Pressed | undefined] => {
    const search = createSearch(stepper, checker);
    search.run();
    if (!budget.spent) checker.review();
    if (!presses || budget.spent) return [search, undefined];
    const pressed = given ?? checkHistory(stepper, checker.journeys.list(), settings);
    if (given) budget.moves += given.moves;
    if (!budget.spent) search.resume(pressed.stops);
    return [search, pressed];
  };

  // The journeys always come from the reduced search, so that `reduce` does not change what the browser tries.
  const pressed =
    presses && options.reduce === false
      ? untilSound(
          samples,
          { ...options, reduce: true },
          (stepper) => attempt(stepper, new Checker(stepper, options, faults))[1],
        )
      : undefined;

  return untilSound(samples, options, (stepper) => {
    const checker = makeChecker(stepper);
    const [search] = attempt(stepper, checker, pressed);
    return { search, checker, absences: checker.conclude(search) };
  });
}
