// Context that grows, time and chance, and what a pass says that it assumed of them.
import { navigate } from 'navchart';
import { describeMove, explore } from 'navchart/testing';
import { describe, expect, test } from 'vitest';
import { assign, createMachine, fromPromise } from 'xstate';
import { flowOf, resting } from './small-apps.ts';

const stepsOf = ({ faults }) => faults.map(({ moves }) => moves.map(describeMove));
const crash = { title: ({ context }) => context.nobody.name };
const once = { history: 0, savedState: false };
const count = assign({ count: ({ context }) => context.count + 1 });

describe('context that grows', () => {
  const chat = flowOf(
    {
      id: 'chat',
      context: { messages: [], unread: 0, seenAt: null, draft: '' },
      on: {
        receive: {
          actions: assign(({ context }) => ({
            ...context,
            messages: [...context.messages, { at: Date.now() }],
            unread: context.unread + 1,
          })),
        },
        read: { actions: assign({ unread: 0, seenAt: () => new Date() }) },
        type: { actions: assign({ draft: ({ context }) => `${context.draft}a` }) },
      },
    },
    { chat: { title: ({ context }) => `${context.unread} unread` } },
  );

  test('comes to an end, and the verdict names the bounds', () => {
    const { ok, summary, assumptions } = explore(chat, once);
    expect(ok, summary).toBe(true);
    expect(summary).toMatch(/^Passed: .*\d+ values of "unread", \d+ values of "messages"/);
    expect(assumptions.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['bound', 'chance']));
  });

  const lock = (limit: number) =>
    flowOf(
      {
        id: 'pin',
        context: { count: 0 },
        ...resting(
          { locked: {} },
          { wrong: [{ guard: ({ context }) => context.count >= limit, target: 'locked' }, { actions: count }] },
        ),
      },
      { pin: {}, locked: crash },
    );

  test('is followed further for a guard that has yet to pass', () => {
    expect(explore(lock(10), once).faults).toMatchObject([{ moves: { length: 11 } }]);
  });

  test('and beyond that the guard is guessed, so that it is no pass', () => {
    expect(explore(lock(1000), once)).toMatchObject({ ok: false, faults: [], unconfirmed: [{ kind: 'error' }] });
  });

  test('is a gap if it is ignored and read', () => {
    const flows = { pin: { ignore: ['count'] } };
    expect(explore(lock(2), { ...once, flows }).gaps).toMatchObject([{ name: 'count' }]);
    expect(explore(chat, { ...once, flows: { chat: { ignore: ['draft'] } } }).ok).toBe(true);
  });

  test('does not make a dead end of a long countdown', () => {
    const tick = [
      { guard: ({ context }) => context.count > 60, target: 'idle' },
      { target: 'wait', reenter: true, actions: count },
    ];
    const app = flowOf(
      { id: 'app', context: { count: 0 }, ...resting({ wait: { after: { 1000: tick } } }, { go: 'wait' }) },
      { app: {}, wait: { back: false } },
    );
    expect(explore(app, once).ok).toBe(true);
  });
});

test('a key that only a late screen reads is told apart from the start', () => {
  const set = (kind) => ({ actions: assign({ kind }) });
  const title = ({ context }) => (context.isOpen === true && context.kind === 'b' ? context.nobody.name : '');
  const app = flowOf(
    {
      id: 'app',
      context: { kind: 'a', isOpen: true },
      ...resting({ next: {} }, { a: set('a'), b: set('b'), go: 'next' }),
    },
    { app: {}, next: { title } },
  );
  expect(stepsOf(explore(app, once))).toEqual([['send b to app', 'send go to app']]);
});

describe('time and chance', () => {
  const appWith = (go, context = {}) =>
    flowOf({ id: 'app', context, ...resting({ rare: {} }, go) }, { app: {}, rare: crash });

  test.each([
    ['a guard asks for it', appWith({ go: { guard: () => new Date().getSeconds() === 61, target: 'rare' } })],
    [
      'a guard reads what was stored of it',
      appWith(
        {
          roll: { actions: assign({ die: () => Math.ceil(Math.random() * 6) }) },
          go: { guard: ({ context }) => context.die === 2, target: 'rare' },
        },
        { die: 0 },
      ),
    ],
    [
      'it decides the first context',
      appWith({ go: { guard: ({ context }) => context.group === 1, target: 'rare' } }, () => ({
        group: Math.floor(Math.random() * 10),
      })),
    ],
  ])('give no pass where %s', (_, app) => {
    expect(explore(app, once)).toMatchObject({ ok: false, faults: [], unconfirmed: [{ kind: 'error' }] });
  });

  test("timers that start together keep their order, also a child flow's and one that follows another", () => {
    const splash = flowOf(
      {
        id: 'splash',
        initial: 'a',
        states: { a: { after: { 300: 'b' } }, b: { after: { 300: 'c' } }, c: { type: 'final' } },
      },
      { splash: {} },
    );
    const boot = { invoke: { src: 'splash', onDone: 'home' }, after: { 30_000: 'late' } };
    const app = flowOf({ id: 'app', initial: 'boot', states: { boot, home: {}, late: {} } }, { home: {} }, { splash });
    expect(explore(app, once).coverage.transitions.missed).toEqual(['app.boot: after 30000 → late']);
  });
});

describe('a service', () => {
  const saving = (invoke, rows = {}) =>
    flowOf(
      {
        id: 'app',
        context: { error: null },
        ...resting({ saving: { invoke: { src: 'save', onDone: 'idle', ...invoke } }, failed: {} }, { save: 'saving' }),
      },
      { app: {}, ...rows },
      { save: fromPromise(async () => 1) },
    );
  const giving = (samples) => ({ ...once, flows: { app: { services: { save: { results: [1], ...samples } } } } });

  test('can fail unless the model says that it cannot', () => {
    expect([{}, { errors: [] }].map((samples) => explore(saving({}), giving(samples)).ok)).toEqual([false, true]);
  });

  test('can still succeed when the model speaks only of its errors', () => {
    const app = saving({ onDone: { target: 'idle', actions: assign({ error: ({ event }) => event.output.warning }) } });
    expect(explore(app, giving({ results: undefined, errors: [] })).gaps).toMatchObject([
      { kind: 'service', name: 'save' },
    ]);
  });

  test('has an error of any shape until the model gives one', () => {
    const app = saving({
      onError: { target: 'idle', actions: assign({ error: ({ event }) => event.error.body.message }) },
    });
    expect(explore(app, giving({}))).toMatchObject({ ok: true, assumptions: [{ kind: 'error', name: 'save' }] });
    expect(explore(app, giving({ errors: [new Error('No body.')] })).faults).toHaveLength(1);
  });

  class Denied extends Error {}

  test.each([
    ['cause', new Error('No.', { cause: 401 }), (error) => error.cause === 401],
    ['class', new Denied('No.'), (error) => error instanceof Denied],
  ])('has errors that differ by their %s', (_, special, isSpecial) => {
    const title = ({ context }) => (isSpecial(context.error) ? context.nobody.name : '');
    const onError = { target: 'idle', actions: assign({ error: ({ event }) => event.error }) };
    const app = saving(
      { onError },
      { app: {}, failed: { url: 'failed', enter: ({ context }) => !!context.error, title } },
    );
    expect(explore(app, giving({ errors: [new Error('No.'), special] })).faults).toMatchObject([{ kind: 'error' }]);
  });

  test('whose state is read is a gap, which the model can accept', () => {
    const guard = ({ context }) => context.player.getSnapshot().matches('playing');
    const player = createMachine({ initial: 'paused', states: { paused: {}, playing: {} } });
    const context = ({ spawn }) => ({ player: spawn('player', { id: 'player' }) });
    const app = flowOf(
      { id: 'app', context, ...resting({ full: {} }, { go: { guard, target: 'full' } }) },
      { app: {}, full: {} },
      { player },
    );
    const model = { ...once, flows: { app: { services: { player: {} } } } };
    expect(explore(app, model)).toMatchObject({ ok: false, faults: [], gaps: [{ kind: 'behaviour', name: 'player' }] });
    expect(explore(app, { ...model, accept: ['player'] })).toMatchObject({
      ok: true,
      assumptions: [{ kind: 'accepted' }],
    });
  });
});

describe('events', () => {
  const signOut = { actions: assign({ user: null }) };
  const table = { app: { title: ({ context }) => context.user.name } };

  test('include one that matches each wildcard, unless the model says that there is none', () => {
    const app = flowOf({ id: 'app', context: { user: {} }, on: { 'session.*': signOut } }, table);
    expect(stepsOf(explore(app, once))).toEqual([['send session.(any) to app']]);
    expect(explore(app, { ...once, flows: { app: { events: { 'session.*': [] } } } }).ok).toBe(true);
  });

  test("include one that is also a row's onDismiss", () => {
    const app = flowOf(
      {
        id: 'app',
        context: { user: {} },
        ...resting(
          { sheet: { invoke: { src: 'picker' } }, edit: { on: { cancel: signOut } } },
          { pick: 'sheet', edit: 'edit' },
        ),
      },
      { ...table, edit: {}, sheet: { flow: 'picker', present: 'sheet', onDismiss: { type: 'cancel' } } },
      { picker: flowOf({ id: 'picker' }, { picker: {} }) },
    );
    expect(stepsOf(explore(app, once))).toEqual([['send edit to app', 'send cancel to app']]);
  });
});

test('the actions that were not run are named under the verdict', () => {
  const app = flowOf(
    { id: 'app', entry: 'greet', on: { save: { actions: [() => {}, navigate({ type: 'popToRoot' })] } } },
    { app: {} },
  );
  const { ok, assumptions, summary } = explore(app.provide({ actions: { greet() {} } }), once);
  expect([ok, assumptions.map(({ name }) => name)]).toEqual([true, ['greet', 'app: save']]);
  expect(summary.split('\n')[1]).toMatch(/^Assumed: These actions.*"greet", "app: save"/);
});
