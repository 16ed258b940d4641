import { createCoordinator, defineFlow, frontEntry, loader, notFound, preload, reload } from 'navchart';
import { customHistory, savedState } from 'navchart/browser';
import { describe, expect, test, vi } from 'vitest';
import { createMachine, fromPromise, setup, SimulatedClock } from 'xstate';
import { fakeStorage } from '../machines/fake-app.ts';
import { flush, runBlog } from './load-app.ts';

const hello = { text: 'Hello' };
const loaded = { status: 'loaded', data: hello };

test('a screen shows at once, and its entry and title get the data when it comes', async () => {
  const { nav, calls, front } = runBlog();
  expect(nav.push('post', { id: 1 }).outcome).toEqual({ status: 'done' });
  expect(front()).toMatchObject({ title: 'Post', load: { status: 'loading' } });
  expect(calls.map(({ input }) => input)).toEqual([{ context: { user: null, tag: 0 }, params: { id: 1 } }]);
  await calls[0]!.resolve(hello);
  expect(front()).toMatchObject({ title: 'Hello', load: loaded });
});

test('a load starts only once the guards have passed', async () => {
  const { nav, calls, checks } = runBlog();
  nav.push('secret');
  nav.go('paid');
  await checks[0]!.resolve(false);
  nav.go('paid');
  expect(calls).toEqual([]);
  await checks[1]!.resolve(true);
  expect(calls).toHaveLength(1);
});

test('the loads of one navigation start together, and covered screens wait until they are shown', () => {
  const { nav, calls } = runBlog();
  const post = (id: number) => ({ type: 'push', screen: 'post', params: { id } }) as const;
  nav.request([post(1), post(2), { type: 'present', screen: 'picture' }]);
  expect(calls.map(({ input }) => input.params)).toEqual([{ id: 2 }, {}]);
  nav.request([{ type: 'dismiss' }, { type: 'pop' }]);
  expect(calls.map(({ input }) => input.params)).toEqual([{ id: 2 }, {}, { id: 1 }]);
});

test('leaving or stopping aborts a load, and a late answer changes nothing', async () => {
  const { nav, calls, errors } = runBlog();
  nav.push('post', { id: 1 });
  nav.pop();
  const tree = nav.getTree();
  await calls[0]!.reject(new Error('late'));
  expect([calls[0]!.signal.aborted, nav.getTree() === tree, errors]).toEqual([true, true, []]);
  nav.push('post', { id: 1 });
  preload(nav, '/post/2');
  nav.stop();
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, true, true]);
});

test('an entry keeps its data while it is on a stack, and no longer', async () => {
  const { nav, calls, front } = runBlog();
  nav.push('post', { id: 1 });
  await calls[0]!.resolve(hello);
  nav.push('post', { id: 2 });
  nav.pop();
  expect([front().load, calls.length]).toEqual([loaded, 2]);
  nav.pop();
  nav.push('post', { id: 1 });
  expect([front().load, calls.length]).toEqual([{ status: 'loading' }, 3]);
});

test('loaded data reaches neither storage nor history', async () => {
  const storage = fakeStorage();
  const written: unknown[] = [];
  let entry = { url: '/', state: null as unknown };
  const write = (url: string, state: unknown) => void written.push((entry = { url, state }));
  const history = customHistory({ read: () => entry, push: write, replace: write, go() {}, listen: () => () => {} });
  const { nav, calls } = runBlog({ history, restore: savedState({ storage }) });
  nav.push('post', { id: 1 });
  await calls[0]!.resolve(hello);
  nav.push('post', { id: 2 });
  nav.stop();
  for (const stored of [written, storage.items]) {
    expect(JSON.stringify(stored)).toContain('post');
    expect(JSON.stringify(stored)).not.toContain('Hello');
  }
});

test('setParams loads again and shows the old data meanwhile, and the last request wins', async () => {
  const { nav, calls, front } = runBlog();
  nav.push('post', { id: 1 });
  await calls[0]!.resolve(hello);
  nav.setParams({ id: 2 });
  nav.setParams({ id: 3 });
  expect(front()).toMatchObject({ params: { id: 3 }, load: { status: 'reloading', data: hello } });
  await calls[2]!.resolve({ text: 'Third' });
  await calls[1]!.resolve({ text: 'Second' });
  expect([front().title, calls[1]!.signal.aborted]).toEqual(['Third', true]);
});

test('a failure is reported once, and loading again recovers', async () => {
  const { nav, calls, front, errors } = runBlog();
  const error = new Error('500');
  nav.push('post', { id: 1 });
  await calls[0]!.reject(error);
  expect([front().load, errors, nav.getUrl()]).toEqual([{ status: 'failed', error }, [error], '/post/1']);
  reload(nav);
  expect(front().load).toEqual({ status: 'loading' });
  await calls[1]!.resolve(hello);
  reload(nav, front().key);
  expect([front().load, calls.length]).toEqual([{ status: 'reloading', data: hello }, 3]);
});

test('finding nothing shows the not-found screen at the same URL, and Back leaves it', async () => {
  const { nav, calls, front, errors } = runBlog({ base: '/app' });
  nav.push('post', { id: 9 });
  await calls[0]!.miss();
  expect(front()).toMatchObject({ name: 'missing', title: 'Not found', params: { url: '/post/9' } });
  expect([nav.getUrl(), errors]).toEqual(['/app/post/9', []]);
  nav.handle(front().key).back();
  expect(front().name).toBe('home');
});

describe('a row that holds', () => {
  test('keeps the request in the tree until its data is there, and starts the other loads beside it', async () => {
    const { nav, calls, front } = runBlog();
    const receipt = nav.request([
      { type: 'push', screen: 'slow', params: { id: 1 } },
      { type: 'present', screen: 'picture' },
    ]);
    expect([front().name, nav.getTree().held, calls.length]).toMatchObject([
      'home',
      { type: 'load', guard: 'fetchPost' },
      2,
    ]);
    await calls[0]!.resolve(hello);
    expect([receipt.outcome, nav.getTree().held, calls.length]).toEqual([{ status: 'done' }, undefined, 2]);
    expect(nav.getTree().stack.entries.at(-1)).toMatchObject({ name: 'slow', load: loaded });
    await calls[1]!.resolve(hello);
    expect(front().load).toEqual(loaded);
  });

  test('is superseded by a newer request, which aborts its load unless it wants the same', async () => {
    const { nav, calls, front } = runBlog();
    const first = nav.push('slow', { id: 1 });
    nav.push('slow', { id: 1 });
    expect([first.outcome, calls.length]).toEqual([{ status: 'superseded' }, 1]);
    nav.push('slow', { id: 2 });
    nav.push('draft');
    await calls[1]!.resolve(hello);
    expect([front().name, calls.map(({ signal }) => signal.aborted)]).toEqual(['draft', [true, true]]);
  });

  test('asks a question first and only once, and gives the load the context that the screen will have', async () => {
    const { nav, calls, front } = runBlog();
    nav.push('draft');
    nav.request([{ type: 'pop' }, { type: 'push', screen: 'tagged', params: { id: 4 } }]);
    expect(calls).toEqual([]);
    nav.answer(true);
    await calls[0]!.resolve(hello);
    expect([front().name, calls.map(({ input }) => input.context.tag)]).toEqual(['tagged', [4]]);
  });

  test("stops waiting when the flow's own transition shows the screen, and fetches once", async () => {
    const { nav, calls, front } = runBlog();
    const receipt = nav.open('/tag/4');
    nav.actor.send({ type: 'tag', params: { id: 4 } });
    expect([receipt.outcome, nav.getTree().held]).toEqual([{ status: 'done' }, undefined]);
    await calls[0]!.resolve(hello);
    expect([front().load, calls.length]).toEqual([loaded, 1]);
  });

  test('shows its failure on its own screen', async () => {
    const { nav, calls, front, errors } = runBlog();
    nav.push('slow', { id: 1 });
    await calls[0]!.reject('down');
    expect([front().name, front().load, errors]).toEqual(['slow', { status: 'failed', error: 'down' }, ['down']]);
  });

  test('holds neither a cold link nor new params', async () => {
    const { nav, calls, front } = runBlog({ url: '/slow/1' });
    expect(front()).toMatchObject({ name: 'slow', load: { status: 'loading' } });
    await calls[0]!.resolve(hello);
    expect(nav.setParams({ id: 2 }).outcome).toEqual({ status: 'done' });
  });
});

describe('a preload', () => {
  test.each(['post', 'slow'] as const)('is the only fetch of %s, whether or not it has ended', async (screen) => {
    const { nav, calls, front } = runBlog();
    for (const id of [1, 1]) preload(nav, nav.link(screen, { id }));
    await calls[0]!.resolve(hello);
    nav.push(screen, { id: 1 });
    expect(front()).toMatchObject({ name: screen, load: loaded });
    preload(nav, `/${screen}/2`);
    nav.push(screen, { id: 2 });
    await calls[1]!.resolve(hello);
    expect([front().params, front().load, calls.length]).toEqual([{ id: 2 }, loaded, 2]);
  });

  test('is not made for a screen whose guard would refuse or has yet to be asked, nor for a bad link', () => {
    const { nav, calls, checks } = runBlog();
    for (const url of ['/secret', '/own', '/paid', 'https://elsewhere.test/']) preload(nav, url);
    expect([calls, checks]).toEqual([[], []]);
    nav.actor.send({ type: 'signIn' });
    preload(nav, '/secret');
    expect(calls).toHaveLength(1);
  });

  test('is no cache: another navigation, its age, its failure or many newer ones end it', async ({
    onTestFinished,
  }) => {
    const { nav, calls, errors } = runBlog();
    const fetchesOf = (id: number) => calls.filter(({ input }) => input.params.id === id);
    preload(nav, '/post/1');
    nav.push('post', { id: 2 });
    expect(calls[0]!.signal.aborted).toBe(true);

    preload(nav, '/post/3');
    await fetchesOf(3)[0]!.reject(new Error('offline'));
    nav.push('post', { id: 3 });

    preload(nav, '/post/4');
    await fetchesOf(4)[0]!.resolve(hello);
    vi.setSystemTime(Date.now() + 31_000);
    onTestFinished(() => void vi.useRealTimers());
    nav.push('post', { id: 4 });
    expect([fetchesOf(3).length, fetchesOf(4).length, errors]).toEqual([2, 2, []]);

    for (let id = 10; id < 21; id++) preload(nav, `/post/${id}`);
    expect([10, 11].map((id) => fetchesOf(id)[0]!.signal.aborted)).toEqual([true, false]);
  });
});

describe('in an app of tabs', () => {
  const runTabs = (logic, options = {}) => {
    const machine = setup({ actors: { get: logic } }).createMachine({
      id: 'app',
      type: 'parallel',
      states: { feed: {}, mail: {} },
    });
    const flow = defineFlow(machine, {
      app: { tabs: { feed: 'Feed', mail: 'Mail' } },
      feed: { url: '/', load: 'get' },
      mail: { url: 'mail', load: 'get', path: ['letter'], split: 2 },
      letter: { url: 'letter', load: 'get' },
    });
    return createCoordinator(flow, { loader: loader(), onError() {}, ...options });
  };

  test('a cold link loads its own columns, and the first tab waits until it is selected', () => {
    const get = vi.fn(async () => 1);
    const nav = runTabs(fromPromise(get), { url: '/mail/letter' });
    expect(get).toHaveBeenCalledTimes(2);
    nav.select('feed');
    expect(get).toHaveBeenCalledTimes(3);
  });

  test('a paused coordinator loads nothing until it starts', () => {
    const get = vi.fn(async () => 1);
    const nav = runTabs(fromPromise(get), { paused: true });
    expect([get.mock.calls, frontEntry(nav.getTree())!.load]).toEqual([[], { status: 'loading' }]);
    nav.start();
    expect(get).toHaveBeenCalledOnce();
  });

  test("a load may be a machine, which runs on the app's clock or ends at once", () => {
    const clock = new SimulatedClock();
    const done = { type: 'final' } as const;
    const nav = runTabs(createMachine({ initial: 'w', states: { w: { after: { 50: 'done' } }, done }, output: 7 }), {
      clock,
    });
    clock.increment(50);
    const atOnce = runTabs(createMachine({ initial: 'done', states: { done }, output: 7 }));
    for (const each of [nav, atOnce]) expect(frontEntry(each.getTree())!.load).toEqual({ status: 'loaded', data: 7 });
  });

  test('with no not-found screen, finding nothing is a failure that says what is missing', async () => {
    const nav = runTabs(fromPromise(() => Promise.reject(notFound())));
    await flush();
    expect(frontEntry(nav.getTree())!.load).toMatchObject({
      status: 'failed',
      error: { message: expect.stringContaining("url: '*'") },
    });
  });
});

test('a faulty definition names the screen and the remedy', () => {
  const define = (row) => () => defineFlow(setup({}).createMachine({ id: 'app' }), { app: row });
  expect(define({ load: 'fetchIt' })).toThrow('add the actor "fetchIt" to setup()');
});
