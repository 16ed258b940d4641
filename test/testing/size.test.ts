// What keeps a search small, and what it says when it is not.
import { defineFlow, routing } from 'navchart';
import { describeMove, explore } from 'navchart/testing';
import { describe, expect, test, vi } from 'vitest';
import { assign, fromPromise, setup } from 'xstate';

const actors = { mayOpen: fromPromise(async () => true) };
const flowOf = (config, table): any =>
  defineFlow(setup({ actors }).createMachine(config), table, { routing: routing() });
const isSignedIn = ({ context }) => context.isSignedIn;

/** Three tabs that share `count` screens, every other one behind a guard. */
function sharing(count: number, rows = {}) {
  const path = Array.from({ length: count }, (_, i) => `page${i}`);
  return flowOf(
    {
      id: 'app',
      type: 'parallel',
      context: ({ input }) => input ?? { isSignedIn: false },
      on: { toggle: { actions: assign({ isSignedIn: (args) => !isSignedIn(args) }) } },
      states: { a: {}, b: {}, c: {} },
    },
    {
      app: { tabs: { a: 'A', b: 'B', c: 'C' } },
      a: { route: '/', path },
      b: { route: '/b', path },
      c: { route: '/c', path },
      ...Object.fromEntries(
        path.map((name, i) => [name, { route: `/${name}`, ...(i % 2 && { enter: isSignedIn }), ...rows[name] }]),
      ),
    },
  );
}

const model = { history: 0, inputAfterReload: (context) => context };
const faultsOf = ({ faults }) => faults.map(({ kind, moves }) => [kind, ...moves.map(describeMove)]);

describe('screens that tabs share', () => {
  test('add no states, however many there are', () => {
    const [few, many] = [4, 8].map((count) => explore(sharing(count), model));
    // In each of three tabs: 3 stacks while signed out, and 7 of two kinds of screen while signed in.
    expect([few, many]).toMatchObject([
      { ok: true, states: 30 },
      { ok: true, states: 30 },
    ]);
    expect(many!.coverage.screens).toMatchObject({ covered: 11, total: 11 });
  });

  test('are each checked all the same', () => {
    const title = ({ context }) => (context.isSignedIn ? context.user.name : '');
    expect(faultsOf(explore(sharing(8, { page6: { title } }), { ...model, depth: 1 })).map(([kind]) => kind)).toContain(
      'error',
    );
  });

  test('are each reached through an async guard that they share', () => {
    const checked = { enter: { check: 'mayOpen' } };
    const report = explore(sharing(3, { page0: checked, page2: checked }), { ...model, depth: 1 });
    expect(report).toMatchObject({ ok: true, coverage: { screens: { missed: [] } } });
  });

  test('are told apart by an invariant, even on a tab that is out of sight', () => {
    const invariants = { notBoth: ({ has }) => !(has('page2') && has('page4')) };
    const report = explore(sharing(6), { ...model, depth: 1, invariants });
    expect(report.faults).toMatchObject([{ kind: 'invariant', moves: { length: 3 } }]);
  });
});

describe('a long search', () => {
  const counter = flowOf(
    {
      id: 'app',
      context: { count: 0 },
      on: { add: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
    },
    { app: {} },
  );

  test('reports its progress, and stops when its time is up', () => {
    const onProgress = vi.fn();
    const report = explore(counter, { maxStates: 1e9, maxSeconds: 0.3, onProgress });
    expect(report).toMatchObject({ ok: false, isComplete: false, cut: expect.stringContaining('stopped after 0.3 s') });
    expect(onProgress).toHaveBeenCalledWith({
      states: expect.any(Number),
      moves: expect.any(Number),
      seconds: expect.any(Number),
    });
  });

  test('that is cut short names the context that grew, and what to do', () => {
    expect(explore(counter, { maxStates: 20 }).cut).toContain(
      `"count" in the context of "app" took 20 values. If nothing that decides navigation reads it, set \`flows: { app: { ignore: ['count'] } }\`.`,
    );
  });

  test('that is cut short names the guards that joined tabs', () => {
    const tab = (name) => ({ initial: 'idle', states: { idle: { on: { [name]: name } }, [name]: {} } });
    const app = flowOf(
      { id: 'app', type: 'parallel', states: { a: tab('one'), b: tab('two'), c: tab('three') } },
      {
        app: { tabs: { a: 'A', b: 'B', c: 'C' } },
        a: {},
        b: {},
        c: {},
        one: { enter: () => true },
        two: { enter: { name: 'isAdmin', guard: () => true } },
        three: {},
      },
    );
    expect(explore(app, { maxStates: 12 }).cut).toContain(
      '"a", because "one" has the guard "one.enter"; "b", because "two" has the guard "isAdmin"',
    );
  });
});
