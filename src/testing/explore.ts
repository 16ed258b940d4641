import type { AnyFlow } from '../core/index.ts';
import { Checker } from './checks/checker.ts';
import type { Fault } from './checks/faults.ts';
import { describeCoverage, type Coverage } from './model/coverage.ts';
import type { Gap } from './model/gaps.ts';
import type { ScreenEdge } from './model/screen-edges.ts';
import { Samples } from './model/samples.ts';
import { describeMove, numbered } from './move.ts';
import type { ExploreOptions, OptionsArgument } from './options.ts';
import { search } from './search/search.ts';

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

export function describeCut(maxStates: number): string {
  return `The search stopped at ${maxStates} states, so it proves nothing about the rest. Raise \`maxStates\`, give fewer samples, or \`ignore\` context that keeps growing.`;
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
  const found = search(samples, options, (stepper) => new Checker(stepper, options));
  const { watcher: checker, states, moves, isCut } = found;
  // What was not reached in time may yet be reachable, or lead back.
  const gaps = samples.gaps.list();
  const isComplete = !isCut && !gaps.length;
  if (isComplete) checker.conclude(found);
  const faults = checker.faults.list();
  const coverage = checker.goals.coverage(checker.met);
  const apart = found.stepper.regions.describe();
  const cut = isCut ? describeCut(states) : undefined;
  const ok = isComplete && !faults.length;
  const verdict = ok ? 'Passed' : faults.length ? 'Failed' : 'Incomplete';
  const summary = [
    `${verdict}: ${states} states and ${moves} moves of "${flow.id}", with paths up to ${samples.depth} deep.`,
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
