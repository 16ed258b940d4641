import { createCoordinator, defineFlow, frontEntry, preload, reload, reloadAll } from 'navchart';
import { expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import { flush, runBlog } from './load-app.ts';

const users = (calls) => calls.map(({ input }) => input.context.user);

test('a reload or a change of params that fails leaves the entry its data', async () => {
  const { nav, calls, front } = runBlog({ url: '/post/1' });
  const [data, error] = [{ text: 'One' }, new Error('503')];
  await calls[0].resolve(data);
  reload(nav);
  await calls[1].reject(error);
  expect(front()).toMatchObject({ title: 'One', load: { status: 'failed', error, data } });
  nav.setParams({ id: 2 });
  expect(front().load).toEqual({ status: 'reloading', data });
  await calls[2].reject(error);
  expect(front().load).toEqual({ status: 'failed', error, data });
});

test.each(['/post/1', '/slow/1'])('a preload of %s is not shown to the next user', async (url) => {
  const { nav, calls, front } = runBlog({ url: '/', input: { user: 'bob' } });
  preload(nav, url);
  await calls[0].resolve({ text: 'For Bob' });
  nav.actor.send({ type: 'signIn' });
  nav.open(url);
  expect(users(calls)).toEqual(['bob', 'ann']);
  await calls[1].resolve({ text: 'For Ann' });
  expect(front().load).toEqual({ status: 'loaded', data: { text: 'For Ann' } });
});

test('a held request loads again when the user changes as it waits', async () => {
  const { nav, calls, front } = runBlog({ url: '/', input: { user: 'bob' } });
  const receipt = nav.open('/slow/1');
  nav.actor.send({ type: 'signIn' });
  await calls[0].resolve({ text: 'For Bob' });
  expect([front().name, users(calls)]).toEqual(['home', ['bob', 'ann']]);
  await calls[1].resolve({ text: 'For Ann' });
  expect([receipt.outcome, front().load]).toEqual([
    { status: 'done' },
    { status: 'loaded', data: { text: 'For Ann' } },
  ]);
});

function runClock() {
  let now = 0;
  const ends: (() => void)[] = [];
  const stamp = assign({ at: () => ++now });
  const flow = defineFlow(
    createMachine({
      id: 'home',
      context: { at: 0 },
      on: { tick: { actions: stamp } },
      initial: 'idle',
      states: { idle: {}, report: { entry: stamp } },
    }),
    { home: {}, report: { hold: true, load: () => new Promise((resolve) => ends.push(() => resolve('data'))) } },
  );
  const nav = createCoordinator(flow);
  return { nav, ends, front: () => frontEntry(nav.getTree())! };
}

test('an entry action that notes the time does not outdate the load that was held for', async () => {
  const { nav, ends, front } = runClock();
  nav.push('report');
  ends[0]();
  await flush();
  expect([ends.length, front().load]).toEqual([1, { status: 'loaded', data: 'data' }]);
});

test('a context that keeps changing does not hold a request for ever', async () => {
  const { nav, ends, front } = runClock();
  const receipt = nav.push('report');
  for (let round = 0; round < 3; round++) {
    nav.actor.send({ type: 'tick' });
    ends[round]();
    await flush();
  }
  expect([receipt.outcome, front().load, ends.length]).toEqual([{ status: 'done' }, { status: 'loading' }, 4]);
});

test('a reload drops the preloads of other screens', async () => {
  const { nav, calls } = runBlog({ url: '/post/1' });
  preload(nav, '/post/2');
  await calls[1].resolve({ text: 'Stale' });
  reload(nav);
  nav.open('/post/2');
  expect(calls.map(({ input }) => input.params.id)).toEqual([1, 2, 1, 2]);
});

test('reloadAll loads every entry that has data again, covered ones too', async () => {
  const { nav, calls, front } = runBlog({ url: '/post/1' });
  await calls[0].resolve({ text: 'Old' });
  nav.push('post', { id: 2 });
  await calls[1].resolve({ text: 'Two' });
  reloadAll(nav);
  expect([calls.length, front().load]).toEqual([4, { status: 'reloading', data: { text: 'Two' } }]);
  await calls[2].resolve({ text: 'New' });
  nav.back();
  expect([calls.length, front().title]).toEqual([4, 'New']);
});
