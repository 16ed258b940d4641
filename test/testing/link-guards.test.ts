// Links to guarded screens, and links that overtake a diverted request, are skipped only where they can show nothing new.
import { finishWith } from 'navchart';
import { explore } from 'navchart/testing';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { assign, not, stateIn } from 'xstate';
import { check, flowOf, resting } from './small-apps.ts';

const count = {
  guard: ({ context }) => context.count < context.limit,
  actions: assign({ count: ({ context }) => context.count + 1 }),
};

describe('a link to a guarded screen, from a sheet', () => {
  const appOf = (enter, { limit = 3, menu = {}, secret = {}, table = {} } = {}) =>
    flowOf(
      {
        id: 'app',
        type: 'parallel',
        context: { count: 0, limit, isBusy: false },
        states: {
          home: { ...resting({ secret, login: {} }), on: { count } },
          sheet: resting({ menu: { id: 'menu', ...menu } }, { menu: 'menu' }),
        },
      },
      { home: { url: '/' }, secret: { url: 'secret', enter }, login: {}, menu: { present: 'sheet' }, ...table },
      {},
      { guards: { isMenuOpen: stateIn('#menu'), isMenuClosed: not(stateIn('#menu')) } },
    );
  const movesPerCount = (enter) => check(appOf(enter, { limit: 4 })).moves - check(appOf(enter)).moves;

  test('costs no more than one to an open screen, while the guard holds', () => {
    expect(movesPerCount(() => true)).toBe(movesPerCount(undefined));
  });

  // In each of these, only the link from the open sheet is ever turned away.
  const menu = { entry: assign({ isBusy: true }), exit: assign({ isBusy: false }) };
  const or = (guard) => ({ guard, redirect: 'login' });
  const withId = {
    url: 'secret/:id',
    params: v.object({ id: v.string() }),
    enter: or(({ context, params }) => !(params.id && context.isBusy)),
  };
  const copiesBusy = { ...resting({ inner: {} }), entry: assign({ wasBusy: ({ context }) => context.isBusy }) };
  const inner = { url: 'inner', enter: or(({ context }) => !context.wasBusy) };

  test.each([
    ['the states', appOf(or('isMenuClosed'))],
    [
      'what closing the sheet changes',
      appOf(
        or(({ context }) => !context.isBusy),
        { menu },
      ),
    ],
    ['its params', appOf(undefined, { menu, table: { secret: withId } })],
    ['what the screen under it does first', appOf(undefined, { menu, secret: copiesBusy, table: { inner } })],
  ])('is tried when the guard reads %s', (_, app) => {
    expect(check(app).coverage.screens.missed).toEqual([]);
  });

  test('is tried when the guard holds only until the sheet has closed', () => {
    const app = appOf('isMenuOpen', { secret: { entry: assign({ wasEntered: true }) } });
    const invariants = { neverEntered: ({ contextOf }) => !contextOf(app).wasEntered };
    expect(check(app, { invariants }).faults).toContainEqual(['neverEntered', 'send menu to app', 'open /secret']);
  });
});

describe('a link while a request waits for a divert', () => {
  const form = flowOf(
    { id: 'form', initial: 'last', states: { last: { on: { done: 'end' } }, end: { type: 'final' } } },
    { last: { finish: finishWith({ type: 'done' }) } },
  );

  /** How often the search opens the link to News and arrives signed in, which no reload does. */
  function visits({ divert, on, home }) {
    const enter = vi.fn((_) => ({}));
    const onDone = { target: 'idle', actions: assign({ isIn: true }) };
    const app = flowOf(
      {
        id: 'app',
        type: 'parallel',
        context: { isIn: false },
        states: {
          home: resting({ secret: {}, news: { entry: assign(enter) } }),
          sheet: resting({ signIn: { invoke: { src: 'form', onDone } } }, on),
        },
      },
      {
        home: { url: '/', ...home },
        secret: { url: 'secret', enter: { guard: ({ context }) => context.isIn, divert } },
        news: { url: 'news' },
        signIn: { flow: 'form', present: 'sheet' },
      },
      { form },
    );
    check(app);
    enter.mockClear();
    explore(app, { history: 0 });
    return enter.mock.calls.filter(([{ context }]) => context.isIn).length;
  }
  const visitsFromDivert = (on, home = {}) =>
    visits({ divert: 'signIn', on, home }) - visits({ divert: undefined, on, home });
  const byEvent = { signIn: 'signIn' };

  test('is left to the state with no request held', () => {
    expect(visitsFromDivert(byEvent)).toBe(0);
  });

  test('is tried when only the guard opens the divert', () => {
    expect(visitsFromDivert({})).toBeGreaterThan(0);
  });

  test('is tried when a leave guard may hold it', () => {
    expect(visitsFromDivert(byEvent, { leave: () => true })).toBeGreaterThan(0);
  });
});
