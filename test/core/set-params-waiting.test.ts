import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { pendingParamsOf } from '../../src/core/ports/view.ts';
import { flush } from './load-app.ts';
import { done } from './sample-app.ts';

async function run(isChecked: boolean) {
  const waits: { name: string; params; end: (value) => Promise<unknown> }[] = [];
  const slow =
    (name: string) =>
    ({ params, signal }) =>
      new Promise<any>((resolve) => {
        const wait = { name, params, end: (value) => (waits.splice(waits.indexOf(wait), 1), resolve(value), flush()) };
        waits.push(wait);
        signal.addEventListener('abort', () => waits.includes(wait) && waits.splice(waits.indexOf(wait), 1));
      });
  const flow = defineFlow(
    createMachine({
      id: 'home',
      initial: 'idle',
      states: { idle: {}, search: { initial: 'idle', states: { idle: {}, held: {}, checked: {} } } },
    }),
    {
      home: { route: '/' },
      search: {
        route: '/search',
        params: v.object({ q: v.optional(v.string(), ''), sort: v.optional(v.string()) }),
        enter: isChecked ? { check: slow('search') } : [],
        leave: { confirm: { title: 'Leave?', stay: 'Stay', leave: 'Leave' } },
      },
      held: { hold: true, load: slow('held') },
      checked: { enter: { check: slow('checked') } },
    },
  );
  const nav = createCoordinator(flow, { url: '/search' });
  await waits[0]?.end(true);
  const front = () => frontEntry(nav.getTree())!;
  return { nav, waits, front, search: nav.handle(front().key) };
}

test('typing on a row with a check asks only about the latest text, which is pending until then', async () => {
  const { nav, waits, front, search } = await run(true);
  const receipts = ['m', 'mo', 'mob', 'moby'].map((q) => search.setParams({ q }));
  expect(waits.map(({ params }) => params.q)).toEqual(['moby']);
  expect([front().params, pendingParamsOf(nav, front().key)]).toEqual([{ q: '' }, { q: 'moby' }]);
  await waits[0].end(true);
  expect(receipts.map(({ outcome }) => outcome!.status)).toEqual(['superseded', 'superseded', 'superseded', 'done']);
  expect([nav.getUrl(), pendingParamsOf(nav, front().key)]).toEqual(['/search?q=moby', undefined]);
});

test('deleting what was typed gives up its check', async () => {
  const { nav, waits, search } = await run(true);
  search.setParams({ q: 'm' });
  search.setParams({ q: '' });
  expect([waits, nav.getTree().held, nav.getUrl()]).toEqual([[], undefined, '/search']);
});

test.each([
  [true, true, '/search?q=moby&sort=new'],
  [false, true, '/search?sort=new'],
  [true, false, '/search?q=moby'],
])('two changes in one tick each meet the check: %s, %s', async (first, second, url) => {
  const { nav, waits, front } = await run(true);
  nav.setParams({ q: 'moby' });
  nav.setParams({ sort: 'new' });
  expect(pendingParamsOf(nav, front().key)).toEqual({ q: 'moby', sort: 'new' });
  await waits[0].end(first);
  expect(waits[0].params).toEqual({ q: first ? 'moby' : '', sort: 'new' });
  await waits[0].end(second);
  expect(nav.getUrl()).toBe(url);
});

describe.each([false, true])('a late setParams, on a row with a check: %s', (isChecked) => {
  test.each(['held', 'checked'] as const)('lets the request for "%s" go on', async (screen) => {
    const { nav, waits, front, search } = await run(isChecked);
    const click = search.push(screen);
    const late = nav.setParams({ q: 'moby' });
    expect(waits.map(({ name }) => name)).toEqual([screen]);
    await waits[0].end(true);
    expect([click.outcome, front().name, late.outcome!.status]).toEqual([
      done,
      screen,
      isChecked ? 'superseded' : 'done',
    ]);
  });

  test('leaves a question open, and is there when the user stays', async () => {
    const { nav, waits, search } = await run(isChecked);
    search.back();
    search.setParams({ q: 'moby' });
    expect(nav.getTree().held?.type).toBe('question');
    nav.answer(false);
    await waits[0]?.end(true);
    expect(nav.getUrl()).toBe('/search?q=moby');
  });
});

test('a click on a link that changes params does supersede', async () => {
  const { search } = await run(false);
  const click = search.push('held');
  expect(search.with({ source: 'link' }).setParams({ q: 'next' }).outcome).toEqual(done);
  expect(click.outcome).toEqual({ status: 'superseded' });
});

test('stopping ends the changes that wait', async () => {
  const { nav, search } = await run(true);
  const receipts = [search.setParams({ q: 'moby' }), search.setParams({ sort: 'new' })];
  nav.stop();
  expect(receipts.map(({ outcome }) => outcome)).toEqual([{ status: 'superseded' }, { status: 'superseded' }]);
});

test.each([
  ['itself', { target: 'post', reenter: true }, '/post/7'],
  ['its first mode', { target: '.reading', reenter: true }, '/post/7'],
])('a transition that enters %s again keeps the params', (_, again, url) => {
  const flow = defineFlow(
    createMachine({
      id: 'home',
      initial: 'idle',
      states: { idle: {}, post: { on: { again }, initial: 'reading', states: { reading: {} } } },
    }),
    { home: { route: '/' }, post: { route: '/post/:id' } },
  );
  const errors: unknown[] = [];
  const nav = createCoordinator(flow, { url, onError: (error) => errors.push(error) });
  nav.actor.send({ type: 'again' });
  expect([nav.getUrl(), errors]).toEqual([url, []]);
  nav.actor.send({ type: 'again', params: { id: '8' } });
  expect(nav.getUrl()).toBe('/post/8');
});
