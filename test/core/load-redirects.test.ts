import { notFound, redirect } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { expect, test } from 'vitest';
import { runBlog } from './load-app.ts';

const stackOf = (nav) => nav.getTree().stack.entries.map(({ name, params }) => name + (params.id ?? ''));

test.each([
  ['/post/1', '/post/2'],
  ['/post/1', { screen: 'post', params: { id: 2 } }],
  ['/slow/1', '/post/2'],
])('the load of %s redirects to %j, and Back does not return to it', async (url, to) => {
  const history = memoryHistory('/');
  const { nav, calls, errors } = runBlog({ history });
  nav.open('/post/9');
  nav.open(url);
  await calls[1].reject(redirect(to));
  expect([stackOf(nav), nav.getUrl(), errors]).toEqual([['home', 'post9', 'post2'], '/post/2', []]);
  history.back();
  expect(nav.getUrl()).toBe('/post/9');
});

test('a held request names the load that redirected it', async () => {
  const { nav, calls } = runBlog({ url: '/' });
  const receipt = nav.open('/slow/1');
  await calls[0].reject(redirect('/login'));
  expect(receipt.outcome).toEqual({ status: 'redirected', guard: 'fetchPost' });
});

test('an entry that is covered redirects when it is in front again', async () => {
  const { nav, calls } = runBlog({ url: '/post/1' });
  nav.push('post', { id: 5 });
  await calls[0].reject(redirect('/post/2'));
  expect(nav.getUrl()).toBe('/post/5');
  nav.back();
  expect(stackOf(nav)).toEqual(['home', 'post2']);
});

test.each([
  ['https://elsewhere.test/', 'another origin'],
  [{ screen: 'nowhere' }, 'no screen named'],
])('a redirect to %j is a failure that says why', async (to, reason) => {
  const { calls, front, errors } = runBlog({ url: '/post/1' });
  await calls[0].reject(redirect(to));
  expect([front().load!.status, String(errors)]).toEqual(['failed', expect.stringContaining(reason)]);
});

test('loads that redirect to each other are stopped', async () => {
  const { calls, front, errors } = runBlog({ url: '/post/1' });
  for (let i = 0; i < 30 && calls[i]; i++) await calls[i].reject(redirect(`/post/${3 - calls[i].input.params.id}`));
  expect([calls.length, front().load!.status, String(errors)]).toEqual([21, 'failed', expect.stringContaining('loop')]);
});

test.each([
  [redirect('/login'), 'login', '/login', 'mayRead'],
  [notFound(), 'missing', '/paid', 'not-found'],
])('a check that throws %s leads to "%s"', async (signal, screen, url, guard) => {
  const { nav, checks, front, errors } = runBlog({ url: '/' });
  const receipt = nav.open('/paid');
  await checks[0].reject(signal);
  expect([front().name, nav.getUrl(), receipt.outcome, errors]).toEqual([
    screen,
    url,
    { status: 'redirected', guard },
    [],
  ]);
});
