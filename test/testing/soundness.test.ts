// Apps that a careless checker would pass, or would wrongly fail.
import { runInNewContext } from 'node:vm';
import { describeMove, explore } from 'navchart/testing';
import { describe, expect, test, vi } from 'vitest';
import { assign, cancel, enqueueActions, fromPromise, raise, sendParent, sendTo, spawnChild, stateIn } from 'xstate';
import { flowOf } from './small-apps.ts';

const service = fromPromise(async () => {});
const signOut = { actions: assign({ user: null }) };
const signedIn = (flow) => ({ invariants: { signedIn: ({ contextOf }) => contextOf(flow).user !== null } });

/** Each fault as its kind and its moves, which must be the same with and without the reductions. */
function faultsOf(flow, options = {}) {
  const [reduced, whole] = [true, false].map((reduce) => {
    const { faults, isComplete } = explore(flow, { ...options, reduce, history: 0 });
    expect(isComplete).toBe(true);
    return faults.map(({ kind, moves }) => [kind, ...moves.map(describeMove)]);
  });
  expect(reduced).toEqual(whole);
  return whole!;
}

const presenting = (child, root = {}, invoke = {}) =>
  flowOf(
    {
      id: 'app',
      ...root,
      initial: 'idle',
      states: { idle: { on: { open: 'sheet' } }, sheet: { invoke: { src: 'child', ...invoke } } },
    },
    { app: {}, sheet: { flow: 'child', present: 'sheet' } },
    { child },
  );

const bar = { type: 'parallel', states: { one: { invoke: { src: 'child' } }, two: {} } };
const barRows = { bar: { tabs: { one: 'One', two: 'Two' } }, two: {} };

describe('actors that know each other', () => {
  const withParent = (config, actions = {}) =>
    presenting(
      flowOf({ id: 'child', context: ({ input }) => input, ...config }, { child: {} }).provide({ actions }),
      { context: { user: 'ann' }, on: { signOut } },
      { input: ({ self }) => ({ parent: self }) },
    );

  test('an event goes through a ref that is kept in context', () => {
    const app = withParent({ on: { out: { actions: sendTo(({ context }) => context.parent, { type: 'signOut' }) } } });
    expect(faultsOf(app, { flows: { app: { events: { signOut: [] } } }, ...signedIn(app) })).toEqual([
      ['invariant', 'send open to app', 'send out to child'],
    ]);
  });

  test("a guard that reads another flow's snapshot meets each of its states", () => {
    const guard = ({ context }) => context.parent.getSnapshot().context.user.length > 0;
    expect(faultsOf(withParent({ on: { peek: { guard } } })).map(([kind]) => kind)).toEqual(['error']);
  });

  test('an action that calls `send` itself cannot be followed, so it is no pass', () => {
    const app = withParent({ on: { out: { actions: ({ context }) => context.parent.send({ type: 'signOut' }) } } });
    expect(explore(app)).toMatchObject({ ok: false, faults: [], gaps: [{ kind: 'behaviour', flow: 'child' }] });
  });

  const tell = (actor) => actor.send({ type: 'signOut' });
  const tellParent = ({ context }) => tell(context.parent);
  const note = (..._: unknown[]) => {};
  /** As a build would leave it, which the test's own transform could not be made to. */
  const compiled = (source: string) => runInNewContext(`(${source})`);

  test.each(
    Object.entries<any>({
      'a ref in context': ({ context }) => tell(context.parent),
      'all of context': ({ context }) => tellParent({ context }),
      'a ref that it takes apart': ({ context: { parent: boss } }) => tell(boss),
      'its own actor': ({ self }) => tell(self),
      'the system': ({ system }) => tell(system.get('app')),
      'its whole argument': (args) => tellParent(args),
      'the rest of its argument': ({ event: _, ...others }) => tellParent(others as any),
      'any arguments, as a wrapper does': (...args: [any]) => tellParent(...args),
      'a ref in its params': { type: 'tell', params: ({ context }) => ({ to: [context.parent] }) },
      'a ref from a snapshot': ({ self }) => tellParent(self.getSnapshot()),
      'a ref, from inside enqueueActions': enqueueActions(({ enqueue, self }) => enqueue(() => tell(self))),
      'a ref, when enqueueActions names it': enqueueActions(({ enqueue }) => enqueue(tellParent)),
      'a ref, when it is bound': tellParent.bind(null),
      'a ref, when it is mocked': vi.fn(tellParent),
      'a ref, when it is minified': compiled('({context:e})=>t(e?.parent)'),
      'a ref, when it is transpiled': compiled('function () { t(arguments[0]) }'),
      'a ref, in a template': compiled('e=>l(`a ${f(`b ${t(e.self)}`)} c`)'),
      'a ref, after a pattern with a quote': compiled(`e=>{l(/'/);t(e.self);l('')}`),
    }),
  )('an action that gives a helper %s is no pass either', (_, actions) => {
    const app = withParent({ on: { out: { actions } } }, { tell: (_, { to }) => tell(to[0]) });
    expect(explore(app, { history: 0 })).toMatchObject({ ok: false, gaps: [{ kind: 'behaviour', flow: 'child' }] });
  });

  test('so is an entry action of the root, one that is given a ref in an event, and one that calls back', () => {
    const root = flowOf({ id: 'app', entry: ({ self }) => tell(self) }, { app: {} });
    const hello = sendParent(({ self }) => ({ type: 'hello', sender: self }));
    const asked = presenting(flowOf({ id: 'child', entry: hello }, { child: {} }), {
      on: { hello: { actions: ({ event }) => tell(event.sender) } },
    });
    const child = flowOf(
      { id: 'child', context: ({ input }) => input, entry: ({ context }) => context.onOpen() },
      { child: {} },
    );
    const told = flowOf(
      {
        id: 'app',
        initial: 'page',
        states: { page: { invoke: { src: 'child', input: ({ self }) => ({ onOpen: () => tell(self) }) } } },
      },
      { page: { flow: 'child' } },
      { child },
    );
    const gaps = [root, asked, told].map((app) => explore(app, { history: 0 }).gaps);
    expect(gaps).toMatchObject(['app', 'app', 'child'].map((flow) => [{ kind: 'behaviour', flow }]));
  });

  test.each(
    Object.entries<any>({
      'other context': ({ context }) => note(context.count, context.list?.length),
      'the event': ({ event }) => note(event),
      'parts of its argument': (args) => note(args.event.type, args.context.parent.id),
      'the words alone': ({ event }) => note({ system: 'self' }, event.self, `the system ${event.type}`),
      'the data of a snapshot': ({ context, self }) =>
        note(self.getSnapshot().value, context.parent.getSnapshot().context),
      'nothing, as a mock does': vi.fn(),
    }),
  )('an action that gives a helper %s passes', (_, actions) => {
    expect(explore(withParent({ on: { out: { actions } } }), { history: 0 })).toMatchObject({ ok: true });
  });
});

describe('a link to a sheet inside a presented flow', () => {
  const child = flowOf(
    { id: 'child', initial: 'idle', states: { idle: {}, inner: {} } },
    { child: {}, inner: { present: 'sheet', url: 'inner' } },
  );

  test('is no dead end', () => {
    expect(faultsOf(presenting(child))).toEqual([]);
  });

  test('is followed until both are closed', () => {
    const sheet = { invoke: { src: 'child' }, exit: assign({ user: null }) };
    const app = flowOf(
      { id: 'app', context: { user: 'ann' }, initial: 'idle', states: { idle: {}, sheet } },
      { app: {}, sheet: { flow: 'child', present: 'sheet' } },
      { child },
    );
    expect(faultsOf(app, signedIn(app))).toEqual([['invariant', 'open /inner', 'dismiss', 'dismiss']]);
  });
});

describe('a timer', () => {
  test('fires once, so a screen that has missed it is stuck', () => {
    const splash = {
      entry: assign({ isReady: false }),
      invoke: { src: 'service', onDone: { actions: assign({ isReady: true }) } },
      after: { 1000: { guard: ({ context }) => context.isReady, target: 'idle' } },
    };
    const app = flowOf(
      { id: 'app', context: { isReady: false }, initial: 'idle', states: { idle: { on: { go: 'splash' } }, splash } },
      { app: {}, splash: { leave: () => false } },
      { service },
    );
    expect(faultsOf(app, { flows: { app: { services: { service: { results: [1], errors: [] } } } } })).toEqual([
      ['dead-end', 'send go to app', 'wait 1000 ms in app.splash'],
    ]);
  });

  test('that counts has two states', () => {
    const count = assign({ count: ({ context }) => context.count + 1 });
    const app = flowOf({ id: 'app', context: { count: 0 }, after: { 1000: { actions: count } } }, { app: {} });
    expect(explore(app, { maxStates: 50 })).toMatchObject({ ok: true, states: 2 });
  });

  test('cannot overtake a shorter one of its state', () => {
    const app = flowOf(
      {
        id: 'app',
        initial: 'waiting',
        states: { waiting: { after: { 200: 'late', 100: 'early' } }, early: {}, late: {} },
      },
      { app: {} },
    );
    expect(explore(app).coverage.transitions.missed).toEqual(['app.waiting: after 200 → late']);
  });

  test.each([
    ['fires though no screen sends its event', [], [['invariant', 'wait 10 ms for signOut in app']]],
    ['does not fire once it is cancelled', [cancel('expiry')], []],
  ])('from a delayed `raise` %s', (_, more, faults) => {
    const entry = [raise({ type: 'signOut' }, { id: 'expiry', delay: 10 }), ...more];
    const app = flowOf({ id: 'app', context: { user: 'ann' }, entry, on: { signOut } }, { app: {} });
    expect(faultsOf(app, { flows: { app: { events: { signOut: [] } } }, ...signedIn(app) })).toEqual(faults);
  });
});

describe('parts that only seem independent', () => {
  test("a tab's leave guard meets the Back that closes the tabs", () => {
    const child = flowOf(
      { id: 'child', context: { isDirty: false }, on: { edit: { actions: assign({ isDirty: true }) } } },
      { child: { leave: ({ context }) => !context.isDirty } },
    );
    const app = flowOf(
      { id: 'app', initial: 'idle', states: { idle: { on: { go: 'bar' } }, bar } },
      { app: {}, ...barRows },
      { child },
    );
    expect(faultsOf(app)[0]).toEqual(['dead-end', 'send go to app', 'send edit to child']);
  });

  test('a trap inside a presented flow is a dead end', () => {
    const terms = flowOf({ id: 'terms' }, { terms: {} });
    const wizard = flowOf(
      { id: 'wizard', initial: 'idle', states: { idle: { on: { ask: 'must' } }, must: { invoke: { src: 'terms' } } } },
      { wizard: {}, must: { flow: 'terms', present: 'alert', onDismiss: { type: 'ask' } } },
      { terms },
    );
    expect(faultsOf(presenting(wizard), { flows: { wizard: { events: { ask: [{}] } } } })).toEqual([
      ['dead-end', 'send open to app', 'send ask to wizard'],
    ]);
  });

  const withNews = (root, news) =>
    flowOf(
      {
        id: 'app',
        context: { user: 'ann' },
        ...root,
        initial: 'bar',
        states: {
          bar: {
            type: 'parallel',
            states: {
              one: { initial: 'idle', states: { idle: { on: { read: 'news' } }, news: { id: 'news' } } },
              two: {},
            },
          },
        },
      },
      { ...barRows, one: {}, news },
    );

  test("a title in a tab meets each value of the root's context", () => {
    const app = withNews({ on: { signOut } }, { title: ({ context }) => context.user.toUpperCase() });
    expect(faultsOf(app).map(([kind, ...moves]) => [kind, moves.length])).toEqual([['error', 2]]);
  });

  test("a tab whose title reads the root through a getter meets each value of the root's context", () => {
    const title = ({ context }) => context.getUser().toUpperCase();
    const child = flowOf(
      {
        id: 'child',
        context: ({ input }) => input,
        initial: 'idle',
        states: { idle: { on: { edit: 'edit' } }, edit: {} },
      },
      { child: {}, edit: { title } },
    );
    const one = { invoke: { src: 'child', input: ({ self }) => ({ getUser: () => self.getSnapshot().context.user }) } };
    const states = { bar: { type: 'parallel', states: { one, two: {} } } };
    const app = flowOf({ id: 'app', context: { user: 'ann' }, on: { signOut }, initial: 'bar', states }, barRows, {
      child,
    });
    expect(faultsOf(app).map(([kind]) => kind)).toEqual(['error']);
  });

  test("`enqueueActions` can check a tab's state", () => {
    const actions = enqueueActions(({ check, enqueue }) => {
      if (check(stateIn('#news'))) enqueue.assign({ user: null });
    });
    const app = withNews({ on: { poke: { actions } } }, {});
    expect(faultsOf(app, signedIn(app))).toEqual([['invariant', 'send read to app', 'send poke to app']]);
  });

  test('a tab that the root can start again is no dead end', () => {
    const child = flowOf(
      { id: 'child', initial: 'idle', states: { idle: { on: { go: 'locked' } }, locked: {} } },
      { child: {}, locked: { leave: () => false } },
    );
    const on = { restart: { target: '.bar', reenter: true } };
    expect(faultsOf(flowOf({ id: 'app', initial: 'bar', on, states: { bar } }, barRows, { child }))).toEqual([]);
  });
});

describe('what cannot be followed is a gap, and no pass', () => {
  const appWith = (config, actors = {}) => flowOf({ id: 'app', context: { list: [] }, ...config }, { app: {} }, actors);
  const on = (transition) => ({ on: { poke: transition } });
  const child = flowOf({ id: 'child' }, { child: {} });

  test.each([
    [
      'a payload with no sample',
      on({ actions: assign({ list: ({ event }) => [event.item.name] }) }),
      { kind: 'event', name: 'poke', keys: ['item'] },
    ],
    [
      'a random number that no guard draws',
      on({
        actions: enqueueActions(({ enqueue }) => {
          if (Math.random() < 0.01) enqueue.raise({ type: 'poke' }, { delay: 1 });
        }),
      }),
      { kind: 'behaviour', name: 'poke' },
    ],
    [
      'context changed in place',
      on({ actions: assign(({ context }) => (context.list.push(1), {})) }),
      { kind: 'behaviour', name: 'context' },
    ],
    ['a spawned flow', { entry: spawnChild(child, { id: 'helper' }) }, { kind: 'behaviour', name: 'helper' }],
  ])('%s', (_, config, gap) => {
    const report = explore(appWith(config), { maxStates: 100 });
    expect(report).toMatchObject({ ok: false, isComplete: false, faults: [], gaps: [gap] });
    expect(report.summary).toContain(`Not proved: ${report.gaps[0]!.message}`);
  });

  test('an optional payload too, whatever else the model has, until that gives it a sample', () => {
    const app = appWith(on({ actions: assign({ list: ({ event }) => event.list ?? [1] }) }));
    const models = [{}, { flows: {} }, { flows: { app: { events: { poke: [{}] } } } }];
    expect(models.map((model) => explore(app, model).ok)).toEqual([false, false, true]);
  });

  test('screens behind a gap are still found, and none is called unreachable or a dead end', () => {
    const states = {
      idle: { on: { pick: { target: 'cart', actions: assign({ item: ({ event }) => event.item }) } } },
      cart: { on: { pay: 'paying' } },
      paying: { invoke: { src: 'service', onError: 'cart' } },
      orphan: {},
    };
    const app = flowOf(
      { id: 'app', context: {}, initial: 'idle', states },
      { app: {}, cart: {}, paying: { back: false }, orphan: {} },
      { service },
    );
    const { faults, gaps, coverage, edges } = explore(app);
    expect([faults, gaps.map(({ name }) => name), coverage.screens.missed]).toEqual([
      [],
      ['pick', 'service'],
      ['orphan'],
    ]);
    expect(edges).toContainEqual({ from: 'cart', to: 'paying', by: 'pay' });
  });
});
