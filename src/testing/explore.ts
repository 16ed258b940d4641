import type { AnyFlow } from '../core/index.ts';
import { checkApp } from './checks/check-app.ts';
import type { Fault } from './checks/faults.ts';
import { guessRequests } from './checks/guess-requests.ts';
import { describeCoverage, type Coverage } from './model/coverage.ts';
import type { Gap } from './model/gaps.ts';
import type { ScreenEdge } from './model/screen-edges.ts';
import { Samples } from './model/samples.ts';
import { describeMove, numbered } from './move.ts';
import type { ExploreOptions, OptionsArgument } from './options.ts';
import { describeCut } from './search/describe-cut.ts';

export interface Report<F extends AnyFlow = AnyFlow> {
  /** True only when the search was complete and found no fault. */
  readonly ok: boolean;
  /** False when a limit cut the search short, or it has gaps. */
  readonly isComplete: boolean;
  /** When a limit cut the search short: which, what multiplied the states, and what to do about it. */
  readonly cut?: string;
  /** What the search could not follow, and so leaves unproved. */
  readonly gaps: readonly Gap[];
  /** Each way in which the search saw one screen give way to another, links aside. */
  readonly edges: readonly ScreenEdge[];
  readonly faults: readonly Fault<F>[];
  readonly coverage: Coverage;
  readonly states: number;
  readonly moves: number;
  /** The tabs and presented flows that proved independent, and were explored apart. */
  readonly apart: readonly string[];
  /** All of the above, as text for a person. */
  readonly summary: string;
}

function describeFault({ kind, message, moves }: Fault): string {
  return [`${kind}: ${message}`, numbered(moves.map(describeMove))].filter(Boolean).join('\n');
}

/**
 * Walks every state that an app can reach in a model, and checks each. It runs the real flows, and no service.
 *
 * @example
 * const report = explore(app, {
 *   invariants: { 'Account needs a user': ({ has, contextOf }) => !has('account') || !!contextOf(app)?.user },
 * });
 * expect(report.ok, report.summary).toBe(true);
 */
export function explore<F extends AnyFlow>(
  flow: F,
  ...[options]: OptionsArgument<ExploreOptions<NoInfer<F>>>
): Report<F>;
export function explore(flow: AnyFlow, options: ExploreOptions = {}): Report {
  const samples = new Samples(flow, options);
  const checked = checkApp(samples, options);
  const { search, checker, presses } = options.guessRequests ? guessRequests(samples, options, checked) : checked;
  const { states, moves, spent } = samples.budget;
  const gaps = samples.gaps.list();
  const isComplete = !spent && !gaps.length;
  const faults = checker.faults.list();
  const coverage = checker.goals.coverage(checker.met);
  const apart = search.stepper.detail.regions.describe();
  const cut = spent && describeCut(search.stepper, search.latest);
  const history = presses
    ? `up to ${presses} ${presses > 1 ? 'presses' : 'press'} of Back, Forward and reload`
    : 'no browser history';
  const ok = isComplete && !faults.length;
  const verdict = ok ? 'Passed' : faults.length ? 'Failed' : 'Incomplete';
  const summary = [
    `${verdict}: ${states} states and ${moves} moves of "${flow.id}", with paths up to ${samples.depth} deep and ${history}.`,
    ...(cut ? [cut] : []),
    ...gaps.map(({ message }) => `Not proved: ${message}`),
    ...(apart.length ? [`Explored apart: ${apart.join(', ')}.`] : []),
    describeCoverage(coverage),
    ...faults.map((fault) => `\n${describeFault(fault)}`),
  ].join('\n');
  return {
    ok,
    isComplete,
    ...(cut && { cut }),
    gaps,
    edges: checker.edges.list(),
    faults,
    coverage,
    states,
    moves,
    apart,
    summary,
  };
}
