import { defineFlow } from 'navchart';
import { expect, test } from 'vitest';
import { createMachine, fromPromise, setup } from 'xstate';
import { idOf, judge } from '../../src/core/decide/judge.ts';
import { appOf, NO_PARAMS } from '../../src/core/internal.ts';

const confirm = { title: 'Discard?', stay: 'Stay', leave: 'Leave' };
const guard = () => true;
const states = { idle: {}, edit: {}, paid: {}, own: {}, admin: {}, shut: {}, login: {} };
const machine = setup({ actors: { hasPaid: fromPromise(async () => true) } }).createMachine({
  id: 'app',
  initial: 'idle',
  states,
}) as ReturnType<typeof createMachine>;
const { root, named } = appOf(
  defineFlow(machine, {
    app: {},
    edit: { leave: { guard, confirm } },
    paid: { enter: { check: 'hasPaid' } },
    own: { enter: { guard, divert: 'login' } },
    admin: { enter: { guard, redirect: 'login' } },
    shut: { enter: guard },
    login: {},
  } as never) as never,
);

const layoutOf = (...names: string[]) =>
  new Map(
    [root, ...['app', ...names].map((name) => named.get(name)![0]!)].map((site) => [
      site,
      { key: site.order, params: NO_PARAMS },
    ]),
  );

/** Every guard fails, but for the synchronous part of a check. */
function verdictOf(from: string[], to: string[], guardMode = 'verb', answer?: object) {
  const trial = {
    before: layoutOf(...from),
    after: layoutOf(...to),
    guardMode,
    answers: {},
    own: new Map(),
    holds: ({ rule }) => !!rule.check,
  };
  const first: any = judge(trial as never);
  const verdict: any = answer ? judge({ ...trial, answers: { [idOf(first.guard)]: answer } } as never) : first;
  return [verdict.type, verdict.guard?.screen.name].join(' ').trim();
}

test.each([
  [[], ['login'], 'verb', undefined, 'pass'],
  [[], ['shut'], 'verb', undefined, 'refuse shut'],
  [[], ['shut'], 'link', undefined, 'refuse shut'],
  [[], ['shut'], 'back', undefined, 'shorten shut'],
  [['edit'], ['shut'], 'verb', undefined, 'ask edit'],
  [['edit'], ['shut'], 'verb', { question: true }, 'refuse shut'],
  [['edit'], [], 'start', undefined, 'pass'],
  [[], ['paid'], 'verb', undefined, 'check paid'],
  [[], ['paid'], 'verb', { check: true }, 'pass'],
  [[], ['paid'], 'verb', { check: false }, 'refuse paid'],
  [[], ['own'], 'start', undefined, 'divert own'],
  [[], ['own'], 'link', { divert: true }, 'refuse own'],
  [[], ['own'], 'restore', undefined, 'shorten own'],
  [[], ['admin'], 'verb', undefined, 'redirect admin'],
  [[], ['admin'], 'restore', undefined, 'shorten admin'],
])('from %j to %j, as a %s, having heard %j: %s', (from, to, guardMode, answer, verdict) => {
  expect(verdictOf(from, to, guardMode, answer)).toBe(verdict);
});
