import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import { expect, test, vi } from 'vitest';
import { createMachine, fromCallback, fromObservable, fromPromise, fromTransition, setup } from 'xstate';
import { viewPort } from '../../src/core/ports/view.ts';
import { flush } from './load-app.ts';

const machine = createMachine({
  id: 'home',
  context: { user: 'ann' },
  initial: 'idle',
  states: { idle: {}, post: {} },
});
const define = (post, options = {}, home = {}) =>
  defineFlow(machine, { home, post: { route: '/post/:id', ...post } }, options);
const front = (nav) => frontEntry(nav.getTree())!;

test('a load and a check can be async functions, which get context, params and a signal', async () => {
  const [load, check] = [vi.fn(async (_) => 'data'), vi.fn(async (_) => true)];
  const nav = createCoordinator(define({ load, enter: { check } }), { url: '/post/1' });
  await flush();
  const args = { context: { user: 'ann' }, params: { id: '1' }, signal: expect.any(AbortSignal) };
  expect([load.mock.calls, check.mock.calls, front(nav).load]).toEqual([
    [[args]],
    [[args]],
    { status: 'loaded', data: 'data' },
  ]);
});

test('such a function has a name, by which `provide` replaces it', async () => {
  const flow = define({ load: async () => 'real' }).provide({
    actors: { 'post.load': fromPromise(async () => 'fake') },
  });
  const nav = createCoordinator(flow, { url: '/post/1' });
  await flush();
  expect(front(nav).load).toEqual({ status: 'loaded', data: 'fake' });
});

test.each([
  ['an observable', fromObservable(() => ({ subscribe: () => ({ unsubscribe() {} }) }))],
  ['a callback', fromCallback(() => {})],
  ['a reducer', fromTransition((state) => state, 0)],
])('%s is refused as a load or a check', (_, get) => {
  const withActor = setup({ actors: { get } }).createMachine({
    id: 'home',
    initial: 'idle',
    states: { idle: {}, post: {} },
  });
  for (const post of [{ load: 'get' }, { enter: { check: 'get' } }])
    expect(() => defineFlow(withActor, { home: {}, post } as never)).toThrow('"get" never gives a result');
});

test.each([
  [undefined, 'home'],
  [false, 'post'],
])("under a flow's `hold`, a row with `hold: %s` shows %s as it loads", (hold, shown) => {
  const nav = createCoordinator(define({ load: () => new Promise(() => {}), hold }, { hold: true }));
  nav.open('/post/1');
  expect(front(nav).name).toBe(shown);
});

test('a request that uncovers a screen with no data yet is held for it', async () => {
  const nav = createCoordinator(define({}, { hold: true }, { load: async () => 'list' }), { url: '/post/1' });
  nav.back();
  expect(front(nav).name).toBe('post');
  await flush();
  expect(front(nav)).toMatchObject({ name: 'home', load: { status: 'loaded' } });
});

test.each(['resolve', 'reject'])("a request waits once for a screen's code, until its promise does %s", async (end) => {
  const nav = createCoordinator(define({ hold: true }));
  const loadCode = vi.fn(() => Promise[end]());
  viewPort(nav).page.loadCode = loadCode;
  const receipt = nav.open('/post/1');
  expect(nav.getTree().held).toMatchObject({ type: 'load', guard: 'post' });
  await flush();
  expect([receipt.outcome, loadCode.mock.calls]).toEqual([{ status: 'done' }, [['post']]]);
});

test('a screen whose code is there is not held', () => {
  expect(createCoordinator(define({ hold: true })).open('/post/1').outcome).toEqual({ status: 'done' });
});
