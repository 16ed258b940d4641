import { defineFlow } from 'navchart';
import { describeMove, explore } from 'navchart/testing';
import { expect } from 'vitest';
import { setup } from 'xstate';

export const flowOf = (config, table, actors = {}, { guards = {}, ...options } = {}): any =>
  defineFlow(setup({ actors, guards }).createMachine(config), table, options);
export const resting = (states, on = {}) => ({ initial: 'idle', states: { idle: { on }, ...states } });

/** The faults, which must be the same with and without the reductions, and the report that has them on. */
export function check(flow, options = {}) {
  const [reduced, whole] = [true, false].map((reduce) => explore(flow, { history: 0, ...options, reduce }));
  const faultsOf = ({ faults }) => faults.map(({ subject, moves }) => [subject, ...moves.map(describeMove)]);
  const verdictOf = (report) => [faultsOf(report).map(({ length }) => length), report.coverage];
  expect(verdictOf(reduced)).toEqual(verdictOf(whole));
  return { ...reduced!, faults: faultsOf(reduced!) };
}
