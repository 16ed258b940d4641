import * as devalue from 'devalue';
import { frontEntry, loader, loadPage, notFound, redirect } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { expect, test, vi } from 'vitest';
import { fromPromise } from 'xstate';
import { blog, flush, heldBlog, runBlog } from './load-app.ts';

const hostile = '</script><!-- <img src=x> & \u2028';
const answering = (fetchPost: (input) => unknown, mayRead = true) =>
  blog.provide({
    actors: {
      fetchPost: fromPromise<any, any>(async ({ input }) => fetchPost(input)),
      mayRead: fromPromise(async () => mayRead),
    },
  });
const serve = (url: string, flow = answering(() => ({ text: hostile })), options = {}): Promise<any> =>
  loadPage(flow, { url, onError() {}, ...options });

test('a page has its data and title, and no text in the data can end a script', async () => {
  const page = await serve('/post/1?utm_source=x');
  expect(page).toMatchObject({ status: 200, title: hostile });
  expect(frontEntry(page.coordinator.getTree())!.load).toEqual({ status: 'loaded', data: { text: hostile } });
  expect(page.data).not.toMatch(/[<>&\u2028]/);
});

test.each([
  ['a guard that redirects', '/secret', '/login'],
  ['an alias', '/p/1?utm_source=x', '/post/1?utm_source=x'],
  ['a check that refuses', '/paid', '/'],
])('%s is a redirect, and loads nothing', async (_, url, location) => {
  const fetchPost = vi.fn();
  expect(await serve(url, answering(fetchPost, false))).toEqual({ status: 302, location });
  expect(fetchPost).not.toHaveBeenCalled();
  expect((await serve(location)).status).toBe(200);
});

test('a divert is answered with its page, so that the browser can resume the request', async () => {
  const page = await serve('/own');
  expect([page.status, frontEntry(page.coordinator.getTree())!.name]).toEqual([200, 'signIn']);
});

test.each(['/nowhere', '/post/x', '/post/1', '//elsewhere.test/x', 'http://[', '/%'])(
  '%s is not found',
  async (url) => {
    expect(
      (
        await serve(
          url,
          answering(() => Promise.reject(notFound())),
        )
      ).status,
    ).toBe(404);
  },
);

test('a failure is a 500 whose cause reaches onError and stays out of the page', async () => {
  const onError = vi.fn();
  const error = new Error('password=hunter2');
  const page = await serve(
    '/post/1',
    answering(() => Promise.reject(error)),
    { onError },
  );
  expect([page.status, onError.mock.calls]).toEqual([500, [[error, { kind: 'service' }]]]);
  expect(page.data + String((frontEntry(page.coordinator.getTree())!.load as any).error)).not.toContain('hunter2');
});

test.each(['/post/1', '/slow/1', '/paid', '/picture'])(
  'hydrating %s gives the same tree, and asks for nothing',
  async (url) => {
    const page = await serve(url);
    const { nav, calls, checks } = runBlog({
      history: memoryHistory(url),
      paused: true,
      loader: loader({ served: page.data }),
    });
    const { key: _, ...served } = frontEntry(page.coordinator.getTree())!;
    expect(frontEntry(nav.getTree())).toMatchObject(served);
    nav.start();
    await flush();
    expect([calls, checks, frontEntry(nav.getTree())]).toMatchObject([[], [], served]);

    nav.open('/');
    nav.open(url);
    expect(calls.length + checks.length).toBe(1);
  },
);

test.each(['{', 'null', '{"loads":[1],"checks":{}}'])(
  'the served text %s is reported, and the page loads for itself',
  (served) => {
    const { calls, errors } = runBlog({ url: '/post/1', loader: loader({ served }) });
    expect([calls.length, String(errors)]).toEqual([1, expect.stringContaining('loadPage()')]);
  },
);

test('requests share nothing, and one can be aborted', async () => {
  const { flow, calls } = heldBlog();
  const gone = new AbortController();
  const [ann, bob, cy] = ['ann', 'bob', 'cy'].map((user) =>
    serve('/secret', flow, { input: { user }, signal: user === 'cy' ? gone.signal : undefined }),
  );
  gone.abort('gone');
  await expect(cy).rejects.toBe('gone');
  for (const call of calls.toReversed()) await call.resolve({ text: call.input.context.user });
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([false, false, true]);
  expect([(await ann).data.match(/ann|bob/g), (await bob).data.match(/ann|bob/g)]).toEqual([['ann'], ['bob']]);
});

test('data that is not JSON is refused by name', async () => {
  await expect(
    serve(
      '/post/1',
      answering(() => ({ id: 1n })),
    ),
  ).rejects.toThrow('must be JSON');
});

test('the URL of a Request is read for its path', async () => {
  const page = await serve(new Request('http://localhost:3000/post/1?utm_source=x').url);
  expect([page.status, page.title]).toEqual([200, hostile]);
  expect(await serve('https://example.test/p/1')).toEqual({ status: 302, location: '/post/1' });
});

const checking = (error: unknown) =>
  blog.provide({ actors: { mayRead: fromPromise<boolean>(() => Promise.reject(error)) } });

test('a check that throws is a 500, and the browser asks it again', async () => {
  const onError = vi.fn();
  const error = new Error('The database is down.');
  const page = await serve('/paid', checking(error), { onError });
  expect([page.status, onError.mock.calls]).toEqual([500, [[error, { kind: 'guard' }]]]);
  const { checks, front } = runBlog({ url: '/paid', loader: loader({ served: page.data }) });
  await checks[0].resolve(true);
  expect(front().name).toBe('paid');
});

test('a check that finds nothing is a 404 with the not-found screen, in the browser too', async () => {
  const page = await serve('/paid', checking(notFound()));
  expect([page.status, page.title, page.coordinator.getUrl()]).toEqual([404, 'Not found', '/paid']);
  const { checks, front } = runBlog({ url: '/paid', loader: loader({ served: page.data }) });
  expect([checks, front().name]).toEqual([[], 'missing']);
});

test.each([
  ['/post/2#top', '/post/2#top'],
  [{ screen: 'post', params: { id: 2 } }, '/post/2'],
])('a load or a check that redirects to %j is a 302', async (to, location) => {
  const moved = answering(() => Promise.reject(redirect(to)));
  expect(await serve('/post/1', moved)).toEqual({ status: 302, location });
  expect(await serve('/paid', checking(redirect(to)))).toEqual({ status: 302, location });
});

test('a load cannot redirect to another site', async () => {
  const moved = answering(() => Promise.reject(redirect('//elsewhere.test/')));
  expect((await serve('/post/1', moved)).status).toBe(500);
});

const circular: Record<string, unknown> = {};
circular.self = circular;

test.each([
  [{ at: new Date(0) }, 'data.at is of the class Date'],
  [{ rows: [{ tags: new Map() }] }, 'data.rows[0].tags is of the class Map'],
  [{ mean: NaN }, 'data.mean is NaN'],
  [[undefined], 'data[0] is undefined'],
  [{ save() {} }, 'data.save is a function'],
  [circular, 'data.self is a circular reference'],
])('data that JSON would change is refused with its field: %#', async (data, problem) => {
  await expect(
    serve(
      '/post/1',
      answering(() => data),
    ),
  ).rejects.toThrow(problem);
});

test('a serializer carries dates and maps to the browser, which says so if it lacks one', async () => {
  const data = { text: hostile, at: new Date(0), tags: new Map([['a', 1n]]) };
  const page = await serve(
    '/post/1',
    answering(() => data),
    { serializer: devalue },
  );
  expect(page.data).not.toMatch(/[<>&\u2028]/);
  const { front, calls } = runBlog({ url: '/post/1', loader: loader({ served: page.data, serializer: devalue }) });
  expect([front().load, calls]).toEqual([{ status: 'loaded', data }, []]);
  const without = runBlog({ url: '/post/1', loader: loader({ served: page.data }) });
  expect([without.calls.length, String(without.errors)]).toEqual([1, expect.stringContaining('serializer')]);
});
