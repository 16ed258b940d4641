// Screens that only a component's verb opens.
import { explore } from 'navchart/testing';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { assign, fromPromise } from 'xstate';
import { flowOf } from './small-apps.ts';

const resting = (states, more = {}) => ({ initial: 'idle', states: { idle: {}, ...states }, ...more });
const home = (states, more = {}) => ({ id: 'home', ...resting(states, more) });

function guess(flow, options = {}) {
  const { ok, faults, gaps, coverage } = explore(flow, { guessRequests: true, history: 0, ...options });
  return {
    ok,
    faults: faults.map(({ kind, subject }) => `${kind} ${subject}`),
    gaps: gaps.map(({ kind, name, request }) => (request ? [request.from, request.step] : `${kind} ${name}`)),
    missed: coverage.screens.missed,
  };
}

test('each is a gap, and the requests that the gaps name make a pass', () => {
  const wizard = flowOf(
    { id: 'wizard', initial: 'one', states: { one: {}, two: { on: { done: 'end' } }, end: { type: 'final' } } },
    { one: {}, two: {} },
  );
  const app = flowOf(
    home({ help: resting({ topic: {} }), share: {}, setUp: { invoke: { src: 'wizard', onDone: 'idle' } } }),
    {
      home: { url: '/' },
      help: {},
      topic: { params: v.object({ id: v.number() }) },
      share: { present: 'sheet' },
      setUp: { flow: 'wizard', present: 'sheet' },
    },
    { wizard },
  );
  const gaps: [string, object][] = [
    ['home', { type: 'push', screen: 'help' }],
    ['help', { type: 'push', screen: 'topic', params: { id: 1 } }],
    ['home', { type: 'present', screen: 'share' }],
    ['home', { type: 'present', screen: 'setUp' }],
    ['one', { type: 'go', screen: 'two' }],
  ];
  expect(guess(app)).toEqual({ ok: false, faults: [], gaps, missed: [] });
  const requests: any = {};
  for (const [from, step] of gaps) (requests[from] ??= []).push(step);
  expect(guess(app, { requests }).ok).toBe(true);
});

test('a screen that a guard always keeps shut is still unreachable', () => {
  const app = flowOf(
    home({ help: {}, admin: {}, beta: {} }, { on: { beta: { guard: () => false, target: '.beta' } } }),
    {
      home: { url: '/' },
      help: {},
      admin: { enter: () => false },
      beta: {},
    },
  );
  expect(guess(app)).toMatchObject({
    faults: ['unreachable admin', 'unreachable beta'],
    gaps: [['home', { screen: 'help' }]],
  });
});

test('a guarded screen is tried from more than the first screen', () => {
  const signIn = { target: 'main', actions: assign({ isSignedIn: true }) };
  const app = flowOf(
    {
      id: 'app',
      type: 'parallel',
      context: { isSignedIn: false },
      states: {
        page: { initial: 'login', states: { login: { on: { signIn } }, main: {} } },
        over: resting({ me: {} }),
      },
    },
    { login: {}, main: {}, me: { present: 'sheet', enter: ({ context }) => context.isSignedIn } },
  );
  expect(guess(app, { lostOnReload: ['me'] })).toMatchObject({ faults: [], gaps: [['main', { screen: 'me' }]] });
});

test('a guarded screen is tried from wherever its guard passes, also behind another such screen', () => {
  const holding = (key, states = {}) => ({ entry: assign({ [key]: true }), exit: assign({ [key]: false }), ...states });
  const order = resting({ items: resting({ item: holding('hasItem') }) }, { on: { look: '.items.item' } });
  const app = flowOf(
    {
      id: 'app',
      type: 'parallel',
      context: {},
      states: { order, over: resting({ gift: holding('isGift') }), top: resting({ note: {} }) },
    },
    {
      order: {},
      items: {},
      item: {},
      gift: { present: 'sheet', enter: ({ context }) => !!context.hasItem },
      note: { present: 'alert', enter: ({ context }) => !!context.isGift },
    },
  );
  expect(guess(app)).toMatchObject({
    faults: [],
    gaps: [
      ['item', { screen: 'gift' }],
      ['gift', { screen: 'note' }],
    ],
  });
});

test('behind a guess, gaps are found and faults are not claimed, while those before it stay', () => {
  const app = flowOf(
    home({ pay: { invoke: { src: 'charge', onError: 'idle' } }, cart: {} }),
    { home: { url: '/' }, pay: { back: false }, cart: { url: 'cart' } },
    { charge: fromPromise(async () => {}) },
  );
  const invariants = { noPay: ({ has }) => !has('pay'), noCart: ({ has }) => !has('cart') };
  expect(guess(app, { invariants })).toMatchObject({
    faults: ['invariant noCart'],
    gaps: ['service charge', ['home', { screen: 'pay' }]],
  });
});
