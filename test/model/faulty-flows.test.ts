import { defineFlow, navigate } from 'navchart';
import { describeMove, explore, replay } from 'navchart/testing';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { assign, fromPromise, setup } from 'xstate';

const flowOf = (config, table, { keep = undefined as any, ...parts } = {} as any): any =>
  defineFlow(setup(parts).createMachine(config), table, { keep });

/** A screen named `home`, with these states above it. */
const home = (states, { on = {}, ...more } = {} as any) => ({
  id: 'home',
  initial: 'idle',
  states: { idle: { on }, ...states },
  ...more,
});

const service = fromPromise(async () => {});

/** Each fault as its kind, its subject and its moves. */
function faultsOf(flow, options = {}) {
  const report = explore(flow, options);
  expect(report.ok).toBe(!report.faults.length);
  return report.faults.map(({ kind, subject, moves }) => [kind, subject, ...moves.map(describeMove)]);
}

const session = (account) =>
  flowOf(
    {
      ...home({ account: {} }, { context: { isSignedIn: false } }),
      on: { signIn: { actions: assign({ isSignedIn: true }) }, signOut: { actions: assign({ isSignedIn: false }) } },
      states: {
        idle: { on: { open: { guard: ({ context }) => context.isSignedIn, target: 'account' } } },
        account: {},
      },
    },
    { home: { url: '/' }, account },
    { keep: { isSignedIn: v.boolean() } },
  );
const needsSession = (flow) => ({
  invariants: { signedIn: ({ has, contextOf }) => !has('account') || contextOf(flow).isSignedIn },
});

test('a missing guard lets a link in', () => {
  const flow = session({ url: 'account' });
  expect(faultsOf(flow, needsSession(flow))).toEqual([['invariant', 'signedIn', 'open /account']]);
});

test('a guard on the transition alone leaves the screen up after signing out', () => {
  const flow = session({});
  expect(faultsOf(flow, needsSession(flow))).toEqual([
    ['invariant', 'signedIn', 'send signIn to home', 'send open to home', 'send signOut to home'],
  ]);
});

test('an enter guard mends both', () => {
  const flow = session({ url: 'account', enter: ({ context }) => context.isSignedIn });
  expect(faultsOf(flow, needsSession(flow))).toEqual([]);
});

test('a screen with no Back and no transition is a dead end, though a link could leave it', () => {
  const flow = flowOf(
    home(
      { cart: { initial: 'idle', states: { idle: { on: { pay: 'thanks' } }, thanks: {} } } },
      { on: { cart: 'cart' } },
    ),
    { home: { url: '/' }, cart: {}, thanks: { back: false } },
  );
  expect(faultsOf(flow)).toEqual([['dead-end', 'thanks', 'send cart to home', 'send pay to home']]);
});

test('a leave guard that can never pass again is a dead end', () => {
  const flow = flowOf(
    home({ edit: { on: { type: { actions: assign({ isDirty: true }) } } } }, { context: { isDirty: false } }),
    { home: { url: '/' }, edit: { url: 'edit', present: 'sheet', leave: ({ context }) => !context.isDirty } },
  );
  expect(faultsOf(flow)).toEqual([['dead-end', 'edit', 'open /edit', 'send type to home']]);
});

test('a screen that only a service can leave is a dead end if that service may hang', () => {
  const flow = flowOf(
    home({ paying: { invoke: { src: 'pay', onDone: 'idle' } } }, { on: { pay: 'paying' } }),
    { home: {}, paying: { back: false } },
    { actors: { pay: service } },
  );
  const model = (mayHang) => ({
    flows: { home: { services: { pay: { results: [undefined], errors: [], mayHang } } } },
  });
  expect(faultsOf(flow, model(true))).toEqual([['dead-end', 'paying', 'send pay to home']]);
  expect(faultsOf(flow, model(false))).toEqual([]);
});

test('a screen with no transition, URL or request is an orphan', () => {
  const flow = flowOf(home({ help: {} }), { home: { url: '/' }, help: {} });
  expect(faultsOf(flow)).toEqual([['unreachable', 'help']]);
  expect(faultsOf(flow, { requests: { home: [{ type: 'push', screen: 'help' }] } })).toEqual([]);
});

test('a screen whose guard nothing satisfies cannot be reached', () => {
  const flow = flowOf(home({ admin: {} }, { context: { role: 'user' }, on: { admin: 'admin' } }), {
    home: { url: '/' },
    admin: { url: 'admin', enter: ({ context }) => context.role === 'admin' },
  });
  expect(faultsOf(flow)).toEqual([['unreachable', 'admin']]);
});

const presenting = (child) =>
  flowOf(
    home({ sheet: { invoke: { src: 'child', onDone: 'idle' } } }, { on: { start: 'sheet' } }),
    { home: {}, sheet: { flow: 'child', present: 'sheet' } },
    { actors: { child } },
  );

test('a flow whose last guard can never pass cannot finish', () => {
  const wizard = flowOf(
    {
      id: 'wizard',
      context: { hasAgreed: false },
      initial: 'terms',
      states: {
        terms: { on: { next: { guard: ({ context }) => context.hasAgreed, target: 'end' } } },
        end: { type: 'final' },
      },
    },
    { terms: {} },
  );
  expect(faultsOf(presenting(wizard))).toEqual([['unfinishable', 'wizard', 'send start to home']]);
});

test('a flow that is awaited but has no final state cannot finish', () => {
  const picker = flowOf({ id: 'picker', initial: 'list', states: { list: {} } }, { list: {} });
  expect(faultsOf(presenting(picker))).toEqual([['unfinishable', 'picker', 'send start to home']]);
});

test('two folders deep clashes with a URL of two params', () => {
  const flow = flowOf(home({ repo: {} }), {
    home: { url: '/', path: ['folder'] },
    folder: { url: ':name', params: v.object({ name: v.string() }) },
    repo: { url: ':owner/:repo', params: v.object({ owner: v.string(), repo: v.string() }) },
  });
  const params = { folder: [{ name: 'a' }], repo: [{ owner: 'x', repo: 'y' }] };
  expect(faultsOf(flow, { params }).filter(([kind]) => kind === 'url')).toEqual([
    ['url', 'folder', 'push folder {"name":"a"}', 'push folder {"name":"a"}'],
  ]);
  expect(explore(flow, { params }).summary).toContain('The URL of "folder", /a/a, leads to "repo".');
  expect(faultsOf(flow, { params, depth: 1 })).toEqual([]);
});

test('a URL that leaves out a param does not lead back', () => {
  const flow = flowOf(home({ post: {} }), {
    home: { url: '/' },
    post: { url: 'post/:id', params: v.object({ id: v.number(), tab: v.optional(v.string()) }) },
  });
  const requests = { home: [{ type: 'push', screen: 'post', params: { id: 1, tab: 'likes' } }] };
  expect(faultsOf(flow, { params: { post: [{ id: 1 }] }, requests })).toEqual([
    ['url', 'post', 'push post {"id":1,"tab":"likes"}'],
  ]);
});

test('params that are not JSON do not survive a reload', () => {
  const flow = flowOf(home({ day: {} }), { home: {}, day: { params: v.object({ date: v.date() }) } });
  const requests = { home: [{ type: 'push', screen: 'day', params: { date: new Date(0) } }] };
  expect(faultsOf(flow, { requests })).toEqual([
    ['restore', 'day', 'push day {"date":"1970-01-01T00:00:00.000Z"}', 'reload'],
  ]);
});

const checkout = (pay, keep?) =>
  flowOf(
    home({ pay: {} }, { context: { item: null }, on: { pick: { target: 'pay', actions: assign({ item: 'tea' }) } } }),
    { home: {}, pay },
    { keep },
  );

test('a screen whose guard needs context that is not kept does not survive a reload', () => {
  const pay = { enter: ({ context }) => context.item !== null };
  expect(faultsOf(checkout(pay))).toEqual([['restore', 'pay', 'send pick to home', 'reload']]);
  expect(faultsOf(checkout(pay), { lostOnReload: ['pay'] })).toEqual([]);
  expect(faultsOf(checkout(pay, { item: v.nullable(v.string()) }))).toEqual([]);
});

test('a screen that comes back without the context it needs breaks its invariant after a reload', () => {
  const flow = checkout({});
  const invariants = { hasItem: ({ has, contextOf }) => !has('pay') || contextOf(flow).item !== null };
  expect(faultsOf(flow, { invariants })).toEqual([['invariant', 'hasItem', 'send pick to home', 'reload']]);
});

test('kept context that fails its own schema does not survive a reload', () => {
  expect(faultsOf(checkout({}, { item: v.nullable(v.number()) }))).toEqual([
    ['restore', 'home', 'send pick to home', 'reload'],
  ]);
});

test('a service whose failure nothing handles is an error', () => {
  const flow = flowOf(
    home({ list: { invoke: { src: 'load' } } }, { on: { list: 'list' } }),
    { home: {}, list: {} },
    { actors: { load: service } },
  );
  const flows = { home: { services: { load: { results: [undefined], errors: [new Error('offline')] } } } };
  expect(faultsOf(flow, { flows })[0]).toEqual([
    'error',
    'offline',
    'send list to home',
    'load rejects Error: offline',
  ]);
});

test('guards that redirect to each other are an error', () => {
  const flow = flowOf(home({ a: {}, b: {} }), {
    home: { url: '/' },
    a: { url: 'a', enter: { redirect: 'b' } },
    b: { enter: { redirect: 'a' } },
  });
  expect(faultsOf(flow)[0]).toEqual(['error', expect.stringContaining('Redirect loop'), 'open /a']);
});

test('an action that goes to a misspelt screen is an error, found through a timer', () => {
  const flow = flowOf(
    home(
      { intro: { after: { 500: { actions: navigate({ type: 'go', screen: 'hmoe' }) } } } },
      { on: { intro: 'intro' } },
    ),
    { home: {}, intro: {} },
  );
  expect(faultsOf(flow)).toEqual([
    ['error', 'There is no screen named "hmoe".', 'send intro to home', 'wait 500 ms in home.intro'],
  ]);
});

test('a failure prints its moves, and replaying them shows the fault', () => {
  const flow = session({});
  const { summary, faults } = explore(flow, needsSession(flow));
  expect(summary).toMatch(/^Failed: /);
  expect(summary).toContain(
    'invariant: This does not hold: signedIn\n  1. send signIn to home\n  2. send open to home\n  3. send signOut to home',
  );
  expect(replay(flow, JSON.parse(JSON.stringify(faults[0]!.moves))).screen?.name).toBe('account');
});
