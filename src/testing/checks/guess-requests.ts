import type { Site } from '../../core/internal.ts';
import type { Reading } from '../../core/ports/model.ts';
import { refusingRule } from '../model/admits.ts';
import { openersOf } from '../model/openers.ts';
import type { Samples } from '../model/samples.ts';
import type { ExploreOptions } from '../options.ts';
import type { Trail } from '../search/graph.ts';
import type { State } from '../search/move-result.ts';
import type { Stepper } from '../search/stepper.ts';
import { checkApp, type Checked } from './check-app.ts';
import { Checker } from './checker.ts';
import type { Faults } from './faults.ts';

/** Also notes, for each of some guarded sites, the first screen that is in front while its enter guards would pass. */
class GuardWatcher extends Checker {
  readonly #samples: Samples;
  readonly #targets: readonly Site[];
  readonly #passes: Map<Site, Site>;

  constructor(
    stepper: Stepper,
    options: ExploreOptions,
    faults: Faults,
    targets: readonly Site[],
    passes: Map<Site, Site>,
  ) {
    super(stepper, options, faults);
    this.#samples = stepper.samples;
    this.#targets = targets;
    this.#passes = passes;
  }

  #wouldPass(site: Site, { flows }: Reading): boolean {
    const snapshot = flows.get(site.owner!)?.snapshot;
    return !!snapshot && this.#samples.paramsOf(site).some((params) => !refusingRule(site, params, snapshot));
  }

  override onState(state: State, trail: Trail): void {
    super.onState(state, trail);
    const { front } = state.outline;
    const { reading, wait } = state.checkpoint.memory;
    if (!front || wait) return;
    for (const site of this.#targets)
      if (!this.#passes.has(site) && this.#wouldPass(site, reading!)) this.#passes.set(site, front);
  }
}

/**
 * Searches again, as if components opened the screens that the first search found no way to. Each that opens is a gap,
 * and what lies behind it is unconfirmed, since the app may not ask for it from there.
 */
export function guessRequests(samples: Samples, options: ExploreOptions, faults: Faults, first: Checked): Checked {
  const { goals, met } = first.checker;
  const { missed } = goals.coverage(met).screens;
  let openers = samples.budget.spent ? [] : openersOf(samples, missed);
  if (!openers.length) return first;
  const passes = new Map<Site, Site>();
  const callers = new Map<Site, Site>();
  let second: Checked;
  // A guard may pass only on a screen that it was not tried from, and what it lets in may lead to more of those.
  for (;;) {
    samples.assume(openers);
    const targets = openers.map(({ target }) => target).filter(({ enter }) => enter.length);
    second = checkApp(
      samples,
      options,
      faults,
      (stepper) => new GuardWatcher(stepper, options, faults, targets, passes),
    );
    const { met: shown } = second.checker;
    const untried = openers.filter(
      ({ screen, target }) => !shown.has(screen) && passes.has(target) && !callers.has(target),
    );
    if (!untried.length || samples.budget.spent) break;
    for (const { target } of untried) callers.set(target, passes.get(target)!);
    openers = openersOf(samples, missed, callers);
  }
  const { checker } = second;

  const edges = checker.edges.list();
  for (const { screen, from, steps } of openers) {
    const caller = from.find((name) => edges.some((edge) => edge.from === name && edge.to === screen));
    if (checker.met.has(screen)) samples.lackRequest(screen, caller ?? from[0]!, steps[0]!);
  }
  return second;
}
