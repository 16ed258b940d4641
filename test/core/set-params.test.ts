import { createCoordinator, defineFlow, frontEntry, navigate, type ParamsEvent } from 'navchart';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { setup } from 'xstate';
import { done } from './sample-app.ts';

function run() {
  const [heard, entered, leave, onError] = [vi.fn(), vi.fn(), vi.fn(() => false), vi.fn()];
  const flow = defineFlow(
    setup({ types: { context: {} as { q: string }, events: {} as ParamsEvent | { type: 'clear' } } }).createMachine({
      id: 'app',
      context: { q: '' },
      on: {
        'navchart.params': { actions: ({ context, event }) => heard(event.screen, event.params, context.q) },
        clear: { actions: navigate({ type: 'setParams', params: { page: undefined } }) },
      },
      initial: 'idle',
      states: { idle: {}, search: { entry: entered } },
    }),
    {
      app: { url: '/' },
      search: {
        url: 'search?q&page',
        params: v.object({ q: v.string(), page: v.optional(v.number()) }),
        title: ({ params }) => params.q,
        assign: ({ params }) => ({ q: params.q === 'throw' ? JSON.parse('{') : params.q }),
        enter: { name: 'short', guard: ({ params }) => params.q.length < 6 },
        leave,
        path: ['item'],
        split: 2,
      },
      item: { url: ':id', params: v.object({ id: v.number() }), enter: ({ params }) => params.id > 0, leave },
    },
  );
  const nav = createCoordinator(flow, { url: '/search?q=jam&page=2', onError });
  return { nav, heard, entered, leave, onError, front: () => frontEntry(nav.getTree())! };
}

test('the entry stays, with its title, URL and context changed, and its flow is told', () => {
  const { nav, heard, entered, leave, front } = run();
  const { key } = front();
  expect(nav.setParams({ q: 'pie' }).outcome).toEqual(done);
  expect(front()).toMatchObject({ key, title: 'pie', params: { q: 'pie', page: 2 } });
  expect([nav.getUrl(), heard.mock.calls]).toEqual([
    '/search?q=pie&page=2',
    [['search', { q: 'pie', page: 2 }, 'pie']],
  ]);
  expect([entered.mock.calls.length, leave.mock.calls.length]).toEqual([1, 0]);
});

test('undefined takes a param away, also from a navigate action', () => {
  const { nav, front } = run();
  nav.actor.send({ type: 'clear' });
  expect(front().params).toStrictEqual({ q: 'jam' });
});

test.each([
  [{ page: 'two' }, { status: 'invalid', reason: expect.stringContaining('page') }],
  [{ q: undefined }, { status: 'invalid', reason: expect.stringContaining('q') }],
  [null, { status: 'invalid', reason: expect.stringContaining('params') }],
  [{ q: 'throw' }, { status: 'invalid', reason: expect.stringContaining('JSON') }],
  [{ q: 'marmalade' }, { status: 'refused', guard: 'short' }],
  [{ q: 'jam' }, done],
])('%j changes nothing', (params, outcome) => {
  const { nav, heard } = run();
  const tree = nav.getTree();
  expect(nav.setParams(params as never).outcome).toEqual(outcome);
  expect([nav.getTree() === tree, nav.actor.getSnapshot().context.q, heard.mock.calls]).toEqual([true, 'jam', []]);
});

test("a path's screen changes in place too, through its guard, and a column keeps what lies on it", () => {
  const { nav, leave, heard, front } = run();
  const search = nav.handle(front().key);
  nav.push('item', { id: 1 });
  const { key } = front();
  expect(nav.setParams({ id: -1 }).outcome).toEqual({ status: 'refused', guard: 'item.enter' });
  nav.setParams({ id: 2 });
  search.setParams({ page: 3 });
  expect([nav.getUrl(), front().key, leave.mock.calls]).toEqual(['/search/2?q=jam&page=3', key, []]);
  expect(heard.mock.calls.map(([screen]) => screen)).toEqual(['item', 'search']);
});

test('a link for it has the URL that it would lead to', () => {
  const { nav, front } = run();
  const { href, step } = nav.handle(front().key).linkParams({ page: 3 }, { history: 'push' });
  expect(href).toBe('/search?q=jam&page=3');
  nav.request([step as never]);
  expect(nav.getUrl()).toBe(href);
});
