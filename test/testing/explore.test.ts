import { defineFlow } from 'navchart';
import { describeMove, explore, replay } from 'navchart/testing';
import { describe, expect, test, vi } from 'vitest';
import { assign, fromCallback, fromPromise, setup } from 'xstate';
import { app } from '../core/sample-app.ts';
import { sampleModel } from './sample-model.ts';

vi.setConfig({ testTimeout: 120_000 });

const flowOf = (config, table, parts = {}): any => defineFlow(setup(parts).createMachine(config), table);

/** The shortest way to a state in which `isThere` holds. */
function wayTo(flow, isThere, options = {}) {
  const { faults } = explore(flow, { ...options, invariants: { elsewhere: (facts) => !isThere(facts) } });
  return faults.find(({ kind }) => kind === 'invariant')?.moves.map(describeMove);
}

describe('the walk', () => {
  test('covers child flows, questions, diverts, checks and paths, and is the same every time', () => {
    const [first, second] = [0, 1].map(() => explore(app, { ...sampleModel, history: 0 }));
    expect(first!.isComplete).toBe(true);
    expect(first!.coverage.screens).toEqual({ covered: 17, total: 17, missed: [] });
    expect(first!.coverage.transitions.missed).toEqual(['app: openFolder']);
    expect(second).toEqual(first);
  });

  test('goes through an async guard', () => {
    const mayOpen = fromPromise(async () => false);
    const flow = flowOf(
      { id: 'home', initial: 'idle', states: { idle: {}, vault: {} } },
      { home: { url: '/' }, vault: { url: 'vault', enter: { check: 'mayOpen' } } },
      { actors: { mayOpen } },
    );
    expect(wayTo(flow, ({ has }) => has('vault'))).toEqual(['open /vault', 'mayOpen passes']);
  });

  test('goes along paths to the stated depth and no further', () => {
    const flow = flowOf({ id: 'root' }, { root: { path: ['page'] }, page: {} });
    const isThreeDeep = ({ paramsOf }) => paramsOf('page').length === 3;
    expect(wayTo(flow, isThreeDeep)).toBeUndefined();
    expect(wayTo(flow, isThreeDeep, { depth: 3 })).toEqual(['push page', 'push page', 'push page']);
  });

  test('runs no service, timer or action', () => {
    vi.useFakeTimers();
    const ran = vi.fn();
    const flow = flowOf(
      {
        id: 'home',
        entry: ran,
        invoke: [{ src: 'load' }, { id: 'listen', src: fromCallback(ran) }],
        initial: 'idle',
        states: { idle: { after: { 10: { target: 'next', actions: ran } } }, next: {} },
      },
      { home: {}, next: {} },
      { actors: { load: fromPromise(ran) } },
    );
    const { ok } = explore(flow, { flows: { home: { services: { load: { results: [1], errors: [] }, listen: {} } } } });
    const timers = vi.getTimerCount();
    vi.useRealTimers();
    expect({ ok, timers, calls: ran.mock.calls }).toEqual({ ok: true, timers: 0, calls: [] });
  });

  test('ends a service once, though its state stays', () => {
    const flow = flowOf(
      {
        id: 'home',
        context: { count: 0 },
        invoke: { src: 'load', onDone: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
      },
      { home: {} },
      { actors: { load: fromPromise(async () => {}) } },
    );
    expect(
      explore(flow, { flows: { home: { services: { load: { results: [undefined], errors: [] } } } } }),
    ).toMatchObject({
      ok: true,
      states: 2,
    });
  });

  test('ends and counts each of two runs of one service', () => {
    const invoke = ['one', 'two'].map((id) => ({ id, src: 'load', onDone: { actions: assign({ last: id }) } }));
    const flow = flowOf(
      { id: 'home', context: {}, invoke },
      { home: { title: ({ context }) => `${context.last}` } },
      { actors: { load: fromPromise(async () => {}) } },
    );
    const { states, coverage } = explore(flow, {
      flows: { home: { services: { load: { results: [undefined], errors: [] } } } },
    });
    expect({ states, ...coverage.transitions }).toEqual({ states: 5, covered: 2, total: 2, missed: [] });
  });

  test('tells apart states that differ only inside a Set or in a history state', () => {
    const flow = flowOf(
      {
        id: 'home',
        context: { tags: new Set() },
        on: { tag: { actions: assign({ tags: () => new Set(['a']) }) } },
        initial: 'away',
        states: {
          away: { on: { resume: 'here.last' } },
          here: {
            on: { leave: 'away' },
            initial: 'one',
            states: { one: { on: { next: 'two' } }, two: {}, last: { type: 'history' } },
          },
        },
      },
      { home: { title: ({ context }) => `${context.tags.size} tags` } },
    );
    // With or without the tag: away three times (never here, last at one, last at two), at one twice, at two three times.
    expect(explore(flow).states).toBe(16);
  });

  test('counts each guarded branch, and names those that were never taken', () => {
    const flow = flowOf(
      {
        id: 'home',
        initial: 'idle',
        states: {
          idle: { on: { go: [{ guard: () => false, target: 'odd' }, { target: 'idle' }] } },
          odd: { always: 'idle' },
        },
      },
      { home: {} },
    );
    expect(explore(flow).coverage.transitions).toEqual({
      covered: 1,
      total: 3,
      missed: ['home.idle: go [1] → odd', 'home.odd: always → idle'],
    });
  });
});

describe('a bound', () => {
  const counter = flowOf(
    {
      id: 'home',
      context: { count: 0 },
      on: { add: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
      initial: 'idle',
      states: { idle: {}, orphan: {} },
    },
    { home: { title: ({ context }) => `${context.count}` }, orphan: {} },
  );

  test('that cuts the search short is not a pass, and claims no screen unreachable', () => {
    const report = explore(counter, { maxStates: 20, maxValues: 100 });
    expect(report).toMatchObject({ ok: false, isComplete: false, states: 20, faults: [] });
    expect(report.summary).toMatch(/^Incomplete: .*\nThe search stopped at 20 states/);
  });

  test('holds inside a presented flow too', () => {
    const flow = flowOf(
      {
        id: 'root',
        initial: 'idle',
        states: { idle: { on: { open: 'sheet' } }, sheet: { invoke: { src: 'counter' } } },
      },
      { root: {}, sheet: { flow: 'counter', present: 'sheet' } },
      { actors: { counter } },
    );
    expect(explore(flow, { maxStates: 20, maxValues: 100 })).toMatchObject({ ok: false, isComplete: false });
  });
});

describe('a model that cannot work', () => {
  const busy = flowOf(
    { id: 'home', invoke: { src: 'load', onError: {} } },
    { home: {} },
    { actors: { load: fromPromise(async () => {}) } },
  );
  const loose: any = app;

  test('a service with no samples is a gap, and no pass', () => {
    expect(explore(busy)).toMatchObject({
      ok: false,
      faults: [],
      gaps: [{ kind: 'service', flow: 'home', name: 'load' }],
    });
  });

  test.each([
    [loose, { ...sampleModel, params: { fodler: [] } }, '`params` names "fodler", which is not a screen'],
    [loose, { ...sampleModel, flows: { edtior: {} } }, '`flows` names "edtior", which is not the id of a flow'],
    [
      loose,
      { ...sampleModel, flows: { editor: { events: { tpye: [{}] } } } },
      'No state of "editor" handles the event "tpye"',
    ],
    [loose, { ...sampleModel, depth: 0 }, '`depth` is 0'],
    [loose, { ...sampleModel, invariants: { lazy: () => {} } }, 'The invariant "lazy" must return true or false'],
    [loose, { ...sampleModel, invariants: { typo: ({ has }) => has('acount') } }, 'There is no screen named "acount"'],
    [setup({}).createMachine({}), {}, 'Pass the machine to defineFlow() first'],
  ])('throws, saying why (%#)', (flow, options, message) => {
    expect(() => explore(flow, options)).toThrow(message);
  });

  test('replay throws at a move that has nothing to act on', () => {
    expect(() => replay(app, [{ type: 'send', flow: 'wizard', event: { type: 'next' } }])).toThrow(
      'Cannot "send next to wizard": that flow is not running.',
    );
  });
});
