import { openersOf } from '../model/openers.ts';
import type { Samples } from '../model/samples.ts';
import type { ExploreOptions } from '../options.ts';
import { checkApp, type Checked } from './check-app.ts';
import type { Fault } from './faults.ts';

/** These say that something can never happen, which one more request may disprove. */
const ABSENCES: readonly Fault['kind'][] = ['unreachable', 'unfinishable', 'dead-end'];

/**
 * Searches again, as if components opened the screens that the first search found no way to. Each that opens is a gap,
 * and what lies behind it is no fault, since the app may not ask for it from there.
 */
export function guessRequests(samples: Samples, options: ExploreOptions, first: Checked): Checked {
  const { goals, met, faults } = first.checker;
  const openers = samples.budget.spent ? [] : openersOf(samples, goals.coverage(met).screens.missed);
  if (!openers.length) return first;
  samples.assume(openers);
  const second = checkApp(samples, options);
  const { checker } = second;

  const guessed = new Set(openers.flatMap(({ steps }) => steps));
  checker.faults.drop(({ moves }) => moves.some((move) => move.type === 'request' && guessed.has(move.steps[0]!)));
  for (const fault of faults.list()) if (!ABSENCES.includes(fault.kind)) checker.faults.keep(fault);

  const edges = checker.edges.list();
  for (const { screen, from, steps } of openers) {
    const caller = from.find((name) => edges.some((edge) => edge.from === name && edge.to === screen));
    if (checker.met.has(screen)) samples.lackRequest(screen, caller ?? from[0]!, steps[0]!);
  }
  return second;
}
