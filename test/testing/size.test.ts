// What keeps a search small, and what it says when it is not.
import { defineFlow, routing } from 'navchart';
import { describeMove, explore } from 'navchart/testing';
import { describe, expect, test, vi } from 'vitest';
import { assign, fromPromise, setup } from 'xstate';
import { panelsApp } from '../model/large-panels.ts';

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

  test('are told apart by where their guards redirect', () => {
    const leadingTo = (screen) => ({ enter: { guard: isSignedIn, redirect: () => ({ screen }) } });
    const app = sharing(4, { page1: leadingTo('page0'), page3: leadingTo('gone') });
    expect(explore(app, { ...model, depth: 1 }).faults).toMatchObject([
      { subject: 'There is no screen named "gone".' },
    ]);
  });

  test('add no states for an invariant on their params, nor for one that fails', () => {
    const invariants = {
      holds: ({ paramsOf }) => [...paramsOf('page0'), ...paramsOf('page2')].every((params) => !!params),
      fails: ({ has }) => !(has('page2') && has('page4')),
    };
    expect(explore(sharing(6), { ...model, invariants })).toMatchObject({ faults: [{ subject: 'fails' }], states: 30 });
  });

  test('are told apart by an invariant, even on a tab that is out of sight', () => {
    const invariants = { notBoth: ({ has }) => !(has('page2') && has('page4')) };
    const report = explore(sharing(6), { ...model, depth: 1, invariants });
    expect(report.faults).toMatchObject([{ kind: 'invariant', moves: { length: 3 } }]);
  });
});

test.each([false, true])('pages and panels add up (on one stack: %s)', (isOneStack) => {
  const [pages, panels, both] = [
    { pages: 12, flows: 1 },
    { pages: 3, flows: 10 },
    { pages: 12, flows: 10 },
  ].map((size) => explore(panelsApp({ ...size, screens: 2, isOneStack }), { history: 0 }));
  expect(both).toMatchObject({ ok: true, coverage: { screens: { missed: [] } } });
  expect(both!.states).toBeLessThan(pages!.states + panels!.states);
});

test('a flow of a panel whose first screen needs params is pushed by that screen', () => {
  const details = flowOf(
    { id: 'detailsFlow', initial: 'details', states: { details: {}, members: {} } },
    { details: { route: '/chat/:id/details' }, members: { route: '/chat/:id/members' } },
  );
  const states = { inbox: {}, side: { initial: 'idle', states: { idle: {}, panel: {} } } };
  const app: any = defineFlow(setup({ actors: { details } }).createMachine({ id: 'app', type: 'parallel', states }), {
    inbox: { route: '/' },
    panel: { present: 'cover', stack: ['about'] },
    about: { flow: 'details' },
  } as any);
  expect(explore(app, { history: 0 })).toMatchObject({ ok: true, faults: [] });
});

describe('depth', () => {
  test('makes no dead end of a path that is longer', () => {
    const quiz = flowOf(
      { id: 'quiz' },
      {
        quiz: { path: ['one', 'two', 'score'] },
        one: { back: false, path: ['two'] },
        two: { back: false, path: ['score'] },
        score: {},
      },
    );
    expect(explore(quiz, { requests: { score: [{ type: 'popToRoot' }] } }).faults).toEqual([]);
    expect(explore(quiz).faults.map(({ kind }) => kind)).toContain('dead-end');
  });

  test('does not keep a link from bringing all that lies under its screen', () => {
    const title = ({ params }) => params.key.trim();
    const app = flowOf(
      { id: 'home' },
      {
        home: { route: '/', path: ['team', 'issue'] },
        team: { route: '/team/:key?', title },
        issue: { route: '/issue', under: 'team' },
      },
    );
    expect(faultsOf(explore(app, { depth: 1, params: { team: [{ key: 'a' }] } }))).toContainEqual([
      'error',
      'load /issue',
    ]);
  });
});

describe('a long search', () => {
  const counter = flowOf(
    {
      id: 'app',
      context: { count: 0 },
      on: { add: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
    },
    { app: { title: ({ context }) => `${context.count}` } },
  );

  test('reports its progress, and stops when its time is up', () => {
    const onProgress = vi.fn();
    const report = explore(counter, { maxStates: 1e9, maxValues: 1e9, maxSeconds: 0.3, onProgress });
    expect(report).toMatchObject({ ok: false, isComplete: false, cut: expect.stringContaining('stopped after 0.3 s') });
    expect(onProgress).toHaveBeenCalledWith({
      states: expect.any(Number),
      moves: expect.any(Number),
      seconds: expect.any(Number),
    });
  });

  test('that is cut short names the context that grew, and what to do', () => {
    expect(explore(counter, { maxStates: 20, maxValues: 100 }).cut).toContain(
      `"count" in the context of "app" took 20 values. Give fewer samples, or lower \`maxValues\`.`,
    );
  });

  test('that is cut short still judges the dead ends in what it finished', () => {
    const lock = { on: { lock: { actions: assign({ isLocked: true }) } } };
    const add = { actions: assign({ count: ({ context }) => context.count + 1 }) };
    const app = flowOf(
      {
        id: 'app',
        context: { count: 0, isLocked: false },
        initial: 'idle',
        states: { idle: { on: { add, edit: 'edit' } }, edit: lock },
      },
      { app: { title: ({ context }) => `${context.count}` }, edit: { leave: ({ context }) => !context.isLocked } },
    );
    const { cut, faults } = explore(app, { maxStates: 30, maxValues: 100 });
    expect([!!cut, faultsOf({ faults })]).toEqual([true, [['dead-end', 'send edit to app', 'send lock to app']]]);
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
