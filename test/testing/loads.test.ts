import { defineFlow } from 'navchart';
import { describeMove, explore, replay } from 'navchart/testing';
import { expect, test } from 'vitest';
import { assign, fromPromise, setup } from 'xstate';

const fetchPost = fromPromise(() => Promise.reject(new Error('The checker runs no load.')));

const appWith = (post, rows = {}): any =>
  defineFlow(
    setup({ actors: { fetchPost } }).createMachine({
      id: 'app',
      context: { user: { name: 'ann' } },
      on: { signOut: { actions: assign({ user: null as any }) } },
      initial: 'idle',
      states: { idle: {}, post: {}, gate: {}, missing: {} },
    }),
    { app: { url: '/' }, post: { url: 'post', load: 'fetchPost', ...post }, missing: { url: '*' }, ...rows } as any,
  );

const giving = (...results) => ({ flows: { app: { services: { fetchPost: { results } } } } });
const faultsOf = (flow, options = {}) =>
  explore(flow, options).faults.map(({ kind, moves }) => [kind, ...moves.map(describeMove)]);

test('a load needs no samples while no title reads its data, and its failure is no fault', () => {
  const report = explore(appWith({}));
  expect(report).toMatchObject({ ok: true, gaps: [] });
  expect(explore(appWith({}), { reduce: false }).states).toBeGreaterThan(report.states);
});

test('data that a title reads is a gap until it has samples, and then each is tried', () => {
  const app = appWith({ title: ({ data }) => (data ? data.author.name : 'Post') });
  expect(explore(app)).toMatchObject({ ok: false, faults: [], gaps: [{ kind: 'service', name: 'fetchPost' }] });
  expect(faultsOf(app, giving({ author: { name: 'bo' } }, {}))).toEqual([
    ['error', 'open /post', 'fetchPost resolves'],
  ]);
});

test('a title that reads data and context meets every pair of them', () => {
  const app = appWith({ title: ({ data, context }) => (data === 'mine' ? context.user.name : 'Post') });
  expect(explore(app, giving('theirs', 'mine')).faults).toMatchObject([{ kind: 'error', moves: { length: 3 } }]);
});

test.each(['loading', 'loaded', 'failed', 'notFound'])('an invariant on the tree sees a load that is %s', (status) => {
  const invariants = { never: ({ getTree }) => getTree().stack.entries.at(-1).load?.status !== status };
  const app = appWith({});
  const [fault] = explore(app, { invariants }).faults;
  expect(replay(app, JSON.parse(JSON.stringify(fault!.moves))).screen?.load?.status).toBe(status);
});

test('a load that holds the request may hang, so it is no way back', () => {
  const rows = { gate: { url: 'gate', back: false } };
  const requests = { gate: [{ type: 'go', screen: 'post' }] };
  expect(faultsOf(appWith({}, rows), { requests })).toEqual([]);
  expect(faultsOf(appWith({ hold: true }, rows), { requests })).toEqual([['dead-end', 'open /gate']]);
});

test('closing a sheet inside a presented flow is a way out of a link that a load holds', () => {
  const inner = defineFlow(setup({}).createMachine({ id: 'form', initial: 'idle', states: { idle: {}, help: {} } }), {
    form: {},
    help: { url: 'help', present: 'sheet' },
  });
  const machine = setup({ actors: { fetchPost, inner } }).createMachine({
    type: 'parallel',
    states: {
      main: { initial: 'home', states: { home: { initial: 'idle', states: { idle: {}, post: {} } } } },
      over: { initial: 'idle', states: { idle: {}, edit: { invoke: { src: 'inner' } } } },
    },
  });
  const app = defineFlow(machine, {
    home: { url: '/' },
    post: { url: 'post', load: 'fetchPost', hold: true },
    edit: { url: 'edit', flow: 'inner', present: 'sheet' },
  });
  expect(faultsOf(app)).toEqual([]);
});
