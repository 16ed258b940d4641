import type { AnyFlow } from '../core/index.ts';
import { findChartFaults } from './checks/chart-faults.ts';
import { checkApp, pressesOf } from './checks/check-app.ts';
import { noteContextLimits } from './checks/context-limits.ts';
import { Faults } from './checks/faults.ts';
import { guessRequests } from './checks/guess-requests.ts';
import type { Fault } from './fault.ts';
import type { Coverage } from './model/coverage.ts';
import type { Assumption, Gap } from './model/gaps.ts';
import { Samples } from './model/samples.ts';
import type { ScreenEdge } from './model/screen-edges.ts';
import type { ExploreOptions, OptionsArgument } from './options.ts';
import { describeCut } from './search/describe-cut.ts';
import { summarize } from './summary.ts';

export interface Report<F extends AnyFlow = AnyFlow> {
  /** True only when the search was complete and found no fault. */
  readonly ok: boolean;
  /** False when a limit cut the search short, or it has gaps or unconfirmed findings. */
  readonly isComplete: boolean;
  /** When a limit cut the search short: which, what multiplied the states, and what to do about it. */
  readonly cut?: string;
  /** What the search could not follow, and so leaves unproved. */
  readonly gaps: readonly Gap[];
  /** What the search cannot see, and a pass takes for granted. */
  readonly assumptions: readonly Assumption[];
  /** Each way in which the search saw one screen give way to another, links aside. */
  readonly edges: readonly ScreenEdge[];
  readonly faults: readonly Fault<F>[];
  /** What would be a fault if a guess were right, such as a guard's answer to a payload that has no sample. */
  readonly unconfirmed: readonly Fault<F>[];
  readonly coverage: Coverage;
  readonly states: number;
  readonly moves: number;
  /** The tabs and presentations that proved independent, and were explored apart. */
  readonly apart: readonly string[];
  /** All of the above, as text for a person. */
  readonly summary: string;
}

function check(samples: Samples, options: ExploreOptions): Report {
  const { accept = [], onFault } = options;
  const found = new Faults(onFault);
  for (const finding of findChartFaults(samples)) found.add(finding);
  const { search, checker, absences } = samples.watching(() => {
    const first = checkApp(samples, options, found);
    return options.guessRequests ? guessRequests(samples, options, found, first) : first;
  });
  for (const { finding, trail, isDoubtful } of absences) found.add(finding, trail, isDoubtful);
  noteContextLimits(samples);

  const open = [
    ...samples.gaps.list(),
    ...found.unconfirmed().map((each) => ({ ...each, name: each.subject, flow: undefined })),
  ];
  for (const { name, flow, message } of open.filter((each) => accept.includes(each.name)))
    samples.assumptions.add({
      kind: 'accepted',
      name,
      ...(flow && { flow }),
      message: `The model accepts this: ${message}`,
    });
  const gaps = samples.gaps.list().filter(({ name }) => !accept.includes(name));
  const unconfirmed = found.unconfirmed().filter(({ subject }) => !accept.includes(subject));
  const { states, moves, spent } = samples.budget;
  const isComplete = !spent && !gaps.length && !unconfirmed.length;
  const faults = found.list();
  const report = {
    ok: isComplete && !faults.length,
    isComplete,
    ...(spent && { cut: describeCut(search.stepper, search.latest) }),
    gaps,
    assumptions: samples.assumptions.list(),
    edges: checker.edges.list(),
    faults,
    unconfirmed,
    coverage: checker.goals.coverage(checker.met),
    states,
    moves,
    apart: search.stepper.detail.regions.describe(),
  };
  return { ...report, summary: summarize(report, samples, pressesOf(options)) };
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
  return check(new Samples(flow, options), options);
}
