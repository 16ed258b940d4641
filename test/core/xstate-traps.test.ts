// Each test is a behaviour of XState that would break navigation if the coordinator did not deal with it.
import { createCoordinator, defineFlow, type ErrorInfo } from 'navchart';
import { expect, test, vi } from 'vitest';
import { and, assign, createActor, fromPromise, not, sendParent, setup, SimulatedClock, stateIn } from 'xstate';
import { editor, run, shown, tabStack } from './sample-app.ts';

const reported = () => {
  const errors: [string, ErrorInfo][] = [];
  return { errors, onError: (error: unknown, info: ErrorInfo) => errors.push([(error as Error).message, info]) };
};

test('moving one region does not reset the others', () => {
  const { nav } = run({ url: '/search' });
  nav.open('/calendar/edit');
  const actor = nav.actorOf(editor);
  nav.open('/library/a');
  nav.present('menu');
  expect([tabStack(nav, 'home'), tabStack(nav, 'calendar')]).toEqual(['home > search', 'month > edit']);
  expect(nav.actorOf(editor)).toBe(actor);
});

test("going to a nested screen meets its ancestors' guards", () => {
  const flow = defineFlow(
    setup({}).createMachine({
      id: 'root',
      initial: 'idle',
      states: { idle: {}, outer: { initial: 'idle', states: { idle: {}, inner: {} } } },
    }),
    { root: {}, outer: { enter: () => false }, inner: {} },
  );
  expect(createCoordinator(flow).go('inner').outcome).toEqual({ status: 'refused', guard: 'outer.enter' });
});

test('a refused Back pops nothing, and no handler in the chart takes a request', () => {
  const seen = vi.fn();
  const flow = defineFlow(
    setup({}).createMachine({
      id: 'root',
      on: { '*': { actions: seen } },
      initial: 'idle',
      states: { idle: {}, outer: { initial: 'idle', states: { idle: {}, inner: {} } } },
    }),
    { root: {}, outer: {}, inner: { leave: () => false } },
  );
  const nav = createCoordinator(flow);
  nav.go('inner');
  nav.back();
  expect([shown(nav), seen.mock.calls]).toEqual(['root > outer > inner', []]);
});

test("a transition's guard or action that throws does not kill the actor", () => {
  const fail = (message: string) => () => {
    throw new Error(message);
  };
  const flow = defineFlow(
    setup({}).createMachine({
      initial: 'a',
      states: {
        a: { on: { bad: { guard: fail('in guard'), target: 'b' }, good: { actions: fail('in action'), target: 'b' } } },
        b: {},
      },
    }),
    { a: {}, b: {} },
  );
  const { errors, onError } = reported();
  const nav = createCoordinator(flow, { onError });
  nav.actor.send({ type: 'bad' });
  expect(shown(nav)).toBe('a');
  nav.actor.send({ type: 'good' });
  expect([shown(nav), errors]).toEqual([
    'b',
    [
      [expect.stringContaining('in guard'), { kind: 'guard' }],
      ['in action', { kind: 'action' }],
    ],
  ]);
});

test('a service that rejects is reported, with or without onError, and the flow lives on', async () => {
  const load = fromPromise(() => Promise.reject(new Error('offline')));
  const flow = defineFlow(
    setup({ actors: { load } }).createMachine({
      initial: 'a',
      states: {
        a: { invoke: { src: 'load' }, on: { next: 'b' } },
        b: { invoke: { src: 'load', onError: 'c' } },
        c: {},
      },
    }),
    { a: {}, b: {}, c: {} },
  );
  const { errors, onError } = reported();
  const nav = createCoordinator(flow, { onError });
  await vi.waitFor(() => expect(errors).toEqual([['offline', { kind: 'service', handled: false }]]));
  nav.actor.send({ type: 'next' });
  await vi.waitFor(() =>
    expect([shown(nav), errors[1]]).toEqual(['c', ['offline', { kind: 'service', handled: true }]]),
  );
});

test('subscribers hear of a child flow that moves by a timer, once the parent has answered it', () => {
  const child = defineFlow(
    setup({}).createMachine({
      initial: 'a',
      states: {
        a: { after: { 10: 'b' } },
        b: { after: { 10: { target: 'c', actions: sendParent({ type: 'close' }) } } },
        c: {},
      },
    }),
    { a: {}, b: {}, c: {} },
  );
  const parent = defineFlow(
    setup({ actors: { child } }).createMachine({
      initial: 'run',
      states: { run: { invoke: { src: 'child' }, on: { close: 'end' } }, end: {} },
    }),
    { end: {} },
  );
  const clock = new SimulatedClock();
  const nav = createCoordinator(parent, { clock });
  const trees: string[] = [];
  nav.subscribe((tree) => trees.push(shown(tree)));
  clock.increment(10);
  clock.increment(10);
  expect(trees).toEqual(['b', 'end']);
});

test("an enter guard can be any of setup's guards, higher-order ones too", () => {
  const flow = defineFlow(
    setup({
      types: { context: {} as { isLocked: boolean } },
      guards: { isLocked: ({ context }) => context.isLocked, isFree: and([not('isLocked'), not(stateIn('busy'))]) },
    }).createMachine({
      id: 'root',
      context: { isLocked: true },
      initial: 'idle',
      on: { unlock: { actions: assign({ isLocked: false }) } },
      states: { idle: {}, busy: {}, room: {} },
    }),
    { root: {}, room: { enter: 'isFree' } },
  );
  const nav = createCoordinator(flow);
  expect(nav.push('room').outcome).toEqual({ status: 'refused', guard: 'isFree' });
  nav.actor.send({ type: 'unlock' });
  expect(nav.push('room').outcome).toEqual({ status: 'done' });
});

test('a paused coordinator runs no service, timer or action until it starts', () => {
  const calls: string[] = [];
  const load = fromPromise(async () => calls.push('service'));
  const flow = defineFlow(
    setup({ actors: { load } }).createMachine({
      initial: 'a',
      states: { a: { entry: () => calls.push('action'), invoke: { src: 'load' }, after: { 10: 'b' } }, b: {} },
    }),
    { a: {}, b: {} },
  );
  const clock = new SimulatedClock();
  const nav = createCoordinator(flow, { clock, paused: true });
  clock.increment(10);
  expect([calls, shown(nav)]).toEqual([[], 'a']);
  nav.start();
  clock.increment(10);
  expect([calls, shown(nav)]).toEqual([['action', 'service'], 'b']);
});

test('a flow is still a machine that runs with createActor', () => {
  const actor = createActor(editor.provide({})).start();
  actor.send({ type: 'edit' });
  expect(actor.getSnapshot().value).toEqual({ month: { edit: 'idle' } });
});
