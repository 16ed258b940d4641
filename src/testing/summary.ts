import type { Fault } from './fault.ts';
import { describeCoverage, type Coverage } from './model/coverage.ts';
import type { Assumption, Gap } from './model/gaps.ts';
import type { Samples } from './model/samples.ts';
import { describeMove, numbered } from './move.ts';
import { isBounded } from './model/context-keys.ts';

interface Findings {
  readonly ok: boolean;
  readonly cut?: string;
  readonly gaps: readonly Gap[];
  readonly assumptions: readonly Assumption[];
  readonly faults: readonly Fault[];
  readonly unconfirmed: readonly Fault[];
  readonly coverage: Coverage;
  readonly states: number;
  readonly moves: number;
  readonly apart: readonly string[];
}

const MOST_APART = 12;

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

export function describeFault({ kind, message, moves }: Fault): string {
  return [`${kind}: ${message}`, numbered(moves.map(describeMove))].filter(Boolean).join('\n');
}

function describeBounds(samples: Samples, presses: number): string {
  const values = samples.spy.keys.all.filter(isBounded).map((key) => `${counted(key.bound, 'value')} of "${key.name}"`);
  const history = presses
    ? `up to ${counted(presses, 'press', 'presses')} of Back, Forward and reload`
    : 'no browser history';
  return `${[`paths up to ${samples.depth} deep`, ...values].join(', ')} and ${history}`;
}

/** An app has many actions, so they share a line. The bounds are in the verdict. */
function describeAssumptions(assumptions: readonly Assumption[]): string[] {
  const actions = [...new Set(assumptions.flatMap(({ kind, name }) => (kind === 'action' ? `"${name}"` : [])))];
  const notRun = `These actions, which are not run, neither navigate, send an event nor change context: ${actions.join(', ')}.`;
  const others = assumptions.filter(({ kind }) => kind !== 'action').map(({ message }) => message);
  return [...(actions.length ? [notRun] : []), ...others].map((message) => `Assumed: ${message}`);
}

export function summarize(findings: Findings, samples: Samples, presses: number): string {
  const { ok, cut, gaps, assumptions, faults, unconfirmed, coverage, states, moves, apart } = findings;
  const verdict = ok ? 'Passed' : faults.length ? 'Failed' : 'Incomplete';
  const more = apart.length > MOST_APART ? ` and ${apart.length - MOST_APART} more` : '';
  return [
    `${verdict}: ${states} states and ${moves} moves of "${samples.flow.id}", with ${describeBounds(samples, presses)}.`,
    ...(cut ? [cut] : []),
    ...describeAssumptions(assumptions),
    ...gaps.map(({ message }) => `Not proved: ${message}`),
    ...(apart.length ? [`Explored apart: ${apart.slice(0, MOST_APART).join(', ')}${more}.`] : []),
    describeCoverage(coverage),
    ...unconfirmed.map((fault) => `\nunconfirmed ${describeFault(fault)}`),
    ...faults.map((fault) => `\n${describeFault(fault)}`),
  ].join('\n');
}
