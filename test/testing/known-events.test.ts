// An event whose result is worked out in place of being made must hide nothing.
import { explore } from 'navchart/testing';
import { expect, test } from 'vitest';
import { assign, cancel, fromPromise, raise, sendParent } from 'xstate';
import { check, flowOf, resting } from './small-apps.ts';

const countTo = (limit: number) => ({
  guard: ({ context }) => context.count < limit,
  actions: assign({ count: ({ context }) => context.count + 1 }),
});

/** A root that counts, with a child flow on its stack. The child's state is the same whatever the root has counted. */
function appOf({ limit = 2, kid: { table = {}, ...config } = {}, on = {}, states = {}, rows = {} }: any) {
  const kid = flowOf(
    { id: 'kid', context: ({ input }) => ({ isOn: false, ...input }), ...resting({}), ...config },
    { kid: {}, ...table },
    { ask: fromPromise(async () => true) },
  );
  const form = { invoke: { id: 'kid', src: 'kid', input: config.input } };
  const app = flowOf(
    {
      id: 'app',
      context: { count: 0, isTold: false },
      on: { count: countTo(limit), ...on },
      ...resting({ form, ...states }, { start: 'form' }),
    },
    { app: {}, form: { flow: 'kid' }, ...rows },
    { kid },
  );
  return { app, kid };
}

const hasCounted = (parent, read = 'getSnapshot') => parent[read]().context.count === 2;
const input = ({ self }) => ({ parent: self });

test('an event of a child flow is made once, however many states its parent has', () => {
  const movesPerCount = (on) => {
    const [few, many] = [5, 15].map((limit) => check(appOf({ limit, kid: { on } }).app).moves);
    return (many! - few!) / 10;
  };
  expect(movesPerCount({ a: { actions: assign({ isOn: false }) }, b: {} })).toBe(movesPerCount({}));
});

test('it is made again where its result is new, and that state is checked', () => {
  // The count cannot change while the form is open, so only the event itself leads to each of its results.
  const on = { count: undefined };
  const { app, kid } = appOf({
    on,
    kid: { on: { flip: { actions: assign({ isOn: true }) } } },
    states: { idle: { on: { start: 'form', count: countTo(2) } } },
  });
  const invariants = { off: ({ contextOf }) => !(contextOf(app).count === 2 && contextOf(kid)?.isOn) };
  expect(check(app, { invariants }).faults).toEqual([
    ['off', 'send count to app', 'send count to app', 'send start to app', 'send flip to kid'],
  ]);
});

test.each(['getSnapshot', 'getPersistedSnapshot'])(
  'it is made each time when it reads another flow with %s',
  (read) => {
    const peek = { actions: assign({ isOn: ({ self }) => hasCounted(self._parent, read) }) };
    const { app, kid } = appOf({ kid: { on: { peek } } });
    const invariants = { off: ({ contextOf }) => !contextOf(kid)?.isOn };
    expect(check(app, { invariants }).faults).toEqual([
      ['off', 'send count to app', 'send count to app', 'send start to app', 'send peek to kid'],
    ]);
  },
);

test('it is made each time when it tells another flow', () => {
  const told = { guard: ({ context }) => context.count === 2, actions: assign({ isTold: true }) };
  const { app } = appOf({ on: { told }, kid: { on: { tell: { actions: sendParent({ type: 'told' }) } } } });
  const invariants = { untold: ({ contextOf }) => !contextOf(app).isTold };
  expect(check(app, { invariants, flows: { app: { events: { told: [] } } } }).faults).toEqual([
    ['untold', 'send count to app', 'send count to app', 'send start to app', 'send tell to kid'],
  ]);
});

test('it is made each time when it enters a screen whose check holds it', () => {
  const kid = { ...resting({ next: {} }, { next: 'next' }), table: { next: { enter: { check: 'ask' } } } };
  const { app } = appOf({
    kid,
    on: { count: undefined },
    states: { idle: { on: { start: 'form', count: countTo(2) } } },
  });
  const invariants = { early: ({ has, contextOf }) => !has('next') || contextOf(app).count < 2 };
  expect(check(app, { invariants, lostOnReload: ['next'] }).faults).toEqual([
    ['early', 'send count to app', 'send count to app', 'send start to app', 'send next to kid', 'ask passes'],
  ]);
});

test('it is made each time when it makes a guard read another flow through a ref', () => {
  // The guard runs only when its own flow changes, which is what the event is for.
  const next = { on: { touch: { actions: assign({}) } } };
  const enter = ({ context }) => !hasCounted(context.parent);
  const kid = {
    input,
    ...resting(
      { next: { ...next, exit: assign({ isOn: ({ context }) => hasCounted(context.parent) }) } },
      { next: 'next' },
    ),
    table: { next: { enter, leave: () => false } },
  };
  const made = appOf({ kid });
  const invariants = { off: ({ contextOf }) => !contextOf(made.kid)?.isOn };
  expect(check(made.app, { invariants, lostOnReload: ['next'] }).faults.map(([subject]) => subject)).toContain('off');
});

test('it is made each time when a timer is running that it could cancel', () => {
  const start = [cancel('bell'), raise({ type: 'ring' }, { id: 'bell', delay: 10 }), sendParent({ type: 'told' })];
  const on = {
    start: { actions: start },
    abort: { actions: [cancel('bell'), assign({ isOn: true })] },
    ring: { actions: assign({ hasRung: true }) },
  };
  const { app } = appOf({
    limit: 0,
    kid: { on },
    on: { told: { actions: assign({ isTold: true }) } },
    rows: { form: { flow: 'kid', leave: () => false } },
  });
  const flows = { app: { events: { told: [] } }, kid: { events: { ring: [] } } };
  expect(check(app, { flows }).states).toBe(explore(app, { flows, history: 0, reduce: false }).states);
});
