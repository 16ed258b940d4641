// What the check finds, and does not claim, when nobody has given it a sample.
import { navigate } from 'navchart';
import { describeMove, explore, replay } from 'navchart/testing';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { and, assign, enqueueActions, fromCallback, fromPromise } from 'xstate';
import { flowOf, resting } from './small-apps.ts';

const save = fromPromise(async () => {});
const found = (faults) => faults.map(({ kind, subject }) => `${kind} ${subject}`);

/** A form whose second screen lies behind a guard on a payload. */
function formWith(second: object, row: object = {}, more: object = {}) {
  const submit = {
    guard: ({ event }) => /^\d+$/.test(event.code),
    target: 'second',
    actions: assign({ code: ({ event }) => event.code }),
  };
  return flowOf(
    { id: 'form', context: { code: '', user: null }, ...resting({ second }, { submit }), ...more },
    { form: { url: '/' }, second: row },
    { save, listen: fromCallback(() => {}) },
  );
}

describe('the charts alone', () => {
  test('show a promise with no onError, before any search', () => {
    const onFault = vi.fn();
    const { faults } = explore(formWith({ invoke: { src: 'save', onDone: 'idle' } }), { onFault, maxStates: 1 });
    expect(faults).toMatchObject([{ kind: 'error', subject: 'save', moves: [] }]);
    expect(onFault).toHaveBeenCalledTimes(1);
  });

  test('and the search adds the way to it', () => {
    const { faults } = explore(formWith({ invoke: { src: 'save', onDone: 'idle' } }));
    expect(faults.map(({ moves }) => moves.map(describeMove))).toEqual([
      ['send submit to form with any data', 'save rejects Error: "save" failed.'],
    ]);
  });

  test.each([
    [
      'a handler above it',
      { invoke: { id: 'saving', src: 'save' } },
      { on: { 'xstate.error.actor.saving': '.idle' } },
      {},
    ],
    ['a callback', { invoke: { src: 'listen' } }, {}, {}],
    [
      'a model that says it cannot fail',
      { invoke: { src: 'save' } },
      {},
      { flows: { form: { services: { save: { errors: [] } } } } },
    ],
  ])('but not with %s', (_, second, more, model) => {
    expect(explore(formWith(second, {}, more), model).faults).toEqual([]);
  });

  const failing = (failed) => ({
    initial: 'saving',
    states: { saving: { invoke: { src: 'save', onDone: '#form.idle', onError: 'failed' } }, failed },
  });
  const typing = { on: { type: { actions: assign({ code: ({ event }) => event.code }) } } };

  test.each([
    ['no transition', {}, { back: false }],
    ['a mode that has none', failing({}), { back: false }],
    ['only events that stay', typing, { back: false, enter: ({ context }) => !context.user }],
    ['a leave guard that never passes', {}, { present: 'sheet', leave: () => false }],
  ])('show a screen with no way out: %s', (_, second, row) => {
    expect(found(explore(formWith(second, row), { maxStates: 1 }).faults)).toEqual(['dead-end second']);
  });

  test.each([
    ['a retry', failing({ on: { retry: 'saving' } }), {}, {}],
    ['a request', { on: { done: { actions: navigate({ type: 'popToRoot' }) } } }, {}, {}],
    ['a guard that lapses', typing, { enter: ({ context }) => context.code !== '' }, {}],
    ['a component that navigates', {}, {}, { requests: { second: [{ type: 'popToRoot' }] } }],
  ])('but not one that is left by %s', (_, second, row, model) => {
    expect(explore(formWith(second, { back: false, ...row }), model).faults).toEqual([]);
  });

  test.each([
    navigate({ type: 'go', screen: 'hlep' }),
    navigate(({ event }: any) => ({ type: 'push', screen: 'hlep', params: { id: event.item.id } })),
    enqueueActions(({ enqueue, check }) => {
      if (check(() => false)) enqueue(navigate({ type: 'go', screen: 'hlep' }));
    }),
  ])('show a request for a name that does not exist (%#)', (actions) => {
    const { faults } = explore(formWith({ on: { help: { actions } } }), { maxStates: 1 });
    expect(found(faults)).toEqual(['error There is no screen named "hlep".']);
  });
});

describe('behind a guard on a payload', () => {
  const app = formWith({}, { title: ({ context }) => context.user.name });

  test('every screen is seen, and what goes wrong is unconfirmed', () => {
    const { faults, unconfirmed, coverage, summary } = explore(app, { savedState: false, history: 0 });
    expect([faults, coverage.screens.missed, unconfirmed.length]).toEqual([[], [], 1]);
    expect(summary).toMatch(/^Incomplete[^]*\nunconfirmed error: /);
    expect(replay(app, JSON.parse(JSON.stringify(unconfirmed[0]!.moves))).screen?.name).toBe('second');
  });

  test('a sample makes it a fault', () => {
    const report = explore(app, {
      history: 0,
      savedState: false,
      flows: { form: { events: { submit: [{ code: '1' }] } } },
    });
    expect([report.faults.length, report.unconfirmed]).toEqual([1, []]);
  });

  test('code that reads the missing payload is not blamed for what it finds', () => {
    const open = {
      actions: navigate(({ event }: any) => ({ type: 'push', screen: 'item', params: { id: event.item.id } })),
    };
    const shop = flowOf(
      {
        id: 'shop',
        context: { tags: [] },
        on: { open, tag: { actions: assign({ tags: ({ event }) => JSON.parse(event.text) }) } },
      },
      {
        shop: { path: ['item'], title: ({ context }) => context.tags.join() },
        item: { params: v.object({ id: v.number() }) },
      },
    );
    const { faults, unconfirmed, gaps } = explore(shop);
    expect([faults, unconfirmed, gaps.map(({ name }) => name)]).toEqual([[], [], ['open', 'tag']]);
  });
});

describe('a guard that reads a store', () => {
  const store = { user: null as { isAdmin: boolean } | null };
  const portal = (admin = {}) =>
    flowOf(
      { id: 'portal', ...resting({ login: {}, team: resting({ admin: {} }) }) },
      {
        portal: { url: '/' },
        login: { url: 'login', enter: { guard: () => !store.user, redirect: 'portal' } },
        team: {
          url: 'team/:id',
          params: v.object({ id: v.number() }),
          enter: { guard: 'isSignedIn', redirect: 'login' },
        },
        admin: { url: 'admin', enter: 'isAdmin', ...admin },
      },
      {},
      { guards: { isSignedIn: () => !!store.user, isAdmin: and([() => store.user!.isAdmin]) } },
    );

  test('is tried with both answers, and a pass says so', () => {
    const { ok, coverage, assumptions, summary } = explore(portal());
    expect([ok, coverage.screens.missed], summary).toEqual([true, []]);
    expect(assumptions).toContainEqual(expect.objectContaining({ kind: 'guard', name: 'isSignedIn' }));
    expect(summary).toMatch(/^Passed.*\nAssumed: The guard/);
    expect(summary).not.toContain('params');
  });

  test('is named when it also reads params, even if the model has some', () => {
    const app = portal({
      params: v.object({ key: v.number() }),
      url: 'admin/:key',
      enter: ({ params }) => params.key === store.user,
    });
    const { faults, gaps, coverage } = explore(app, { params: { admin: [{ key: 1 }] } });
    expect([faults, coverage.screens.missed]).toEqual([[], []]);
    expect(gaps).toMatchObject([{ name: 'admin', message: expect.stringContaining('`external`') }]);
  });

  test('is followed exactly once its value is external', () => {
    const external = { user: { get: () => store.user, samples: [null, { name: 'Ada' }, {}] } };
    const app = flowOf(
      { id: 'portal', context: { user: null }, ...resting({ me: {} }) },
      {
        portal: { url: '/' },
        me: { url: 'me', enter: ({ context }) => !!context.user, title: ({ context }) => context.user.name.trim() },
      },
      {},
      { external },
    );
    const { faults, assumptions } = explore(app);
    expect([faults[0]!.moves.map(describeMove), assumptions]).toEqual([['user changes to {}', 'open /me'], []]);
  });
});

test('a page that lies only in layouts is a root', () => {
  const app = flowOf(
    { id: 'frame', initial: 'overview', states: { overview: {}, users: {} } },
    { frame: { layout: true }, overview: { route: '/' }, users: { route: '/users' } },
  );
  expect(explore(app).ok).toBe(true);
});

test('a session that comes as input is a gap that names inputAfterReload, and no fault', () => {
  const app = flowOf(
    {
      id: 'app',
      context: ({ input }) => ({ session: input.session }),
      ...resting({ me: {} }),
      on: { signIn: { actions: assign({ session: 'ada' }) } },
    },
    { app: { url: '/' }, me: { url: 'me', enter: ({ context }) => !!context.session } },
  );
  const input = { session: null };
  expect(explore(app, { input })).toMatchObject({ faults: [], gaps: [{ kind: 'input', keys: ['session'] }] });
  expect(explore(app, { input, inputAfterReload: (context) => context }).ok).toBe(true);
});

test('the charts are as they were after a check', () => {
  const app = formWith({}, { title: () => 'Second' });
  const parts = () => [
    app.implementations,
    app.root.states.idle.transitions.get('submit')[0].guard,
    app.table.second.title,
  ];
  const before = parts();
  explore(app);
  parts().forEach((part, i) => expect(part).toBe(before[i]));
});
