import { createCoordinator, defineFlow, frontEntry, type AnyFlow } from 'navchart';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { shown } from '../core/sample-app.ts';

const define = (row: object): AnyFlow =>
  defineFlow(createMachine({ id: 'home', initial: 'idle', states: { idle: {}, missing: {} } }), {
    home: { url: '/', path: ['page'] },
    page: row,
    missing: { url: '*' },
  });

/** The params that a link opens the row with, and the URL that is then written. */
function open(row: object, url: string): unknown[] {
  const nav = createCoordinator(define(row), { url });
  const { name, params } = frontEntry(nav.getTree())!;
  return [name === 'page' && params, nav.getUrl()];
}

describe('a pattern', () => {
  it.each([
    ['/caf%C3%A9', '/caf%C3%A9', {}],
    ['/café', '/caf%C3%A9', {}],
    ['/a%20b', '/a%20b', {}],
    ['/a%2Fb%3F', '/a%2Fb%3F', {}],
    ['/100%', '/100%25', {}],
    ['/caf%C3%A9-:id', '/caf%C3%A9-7', { id: '7' }],
    ['/:share%25', '/50%25', { share: '50' }],
    ['/:café', '/foo', { café: 'foo' }],
    ['/:名前/:$id?', '/a/b', { 名前: 'a', $id: 'b' }],
    ['/at/12\\:30', '/at/12:30', {}],
    ['/why\\?/:id', '/why%3F/1', { id: '1' }],
    ['/users/:user\\-id', '/users/7-id', { user: '7' }],
    ['/:from-to-:until', '/1-to-2', { from: '1', until: '2' }],
    ['/find?constructor&caf%C3%A9', '/find?caf%C3%A9=1', { café: '1' }],
    ['/files/:path*', '/files/a%2Fb/c', { path: 'a%2Fb/c' }],
    ['/files/:path+', '/files/a%252Fb/100%25', { path: 'a%252Fb/100%' }],
  ])('%s reads and writes %s', (route, url, params) => {
    expect(open({ route }, url)).toEqual([params, url]);
  });

  it('keeps a slash inside one item of a list', () => {
    const params = v.object({ path: v.array(v.string()) });
    expect(open({ route: '/files/:path+', params }, '/files/a%2Fb/c')).toEqual([
      { path: ['a/b', 'c'] },
      '/files/a%2Fb/c',
    ]);
  });

  it('may be encoded in a `url` too, and have a colon', () => {
    expect(open({ url: 'caf%C3%A9/12:30' }, '/café/12:30')).toEqual([{}, '/caf%C3%A9/12:30']);
  });

  it('has text after a dash when its schema says where the name ends', () => {
    const params = v.object({ size: v.string() });
    expect(open({ route: '/:size-wide', params }, '/9-wide')).toEqual([{ size: '9' }, '/9-wide']);
  });

  it.each([
    ['/at/12:30', 'has a colon with no name after it'],
    ['/users/:user-id', 'Call it `:userId`'],
    ['/:file-name.json', 'Call it `:fileName`'],
    ['/a/../b', 'has a segment of dots'],
    ['/:__proto__', 'no object can hold'],
  ])('%s is refused', (route, reason) => {
    expect(() => define({ route })).toThrow(reason);
  });
});

describe.each([
  ['url', { url: '?lang', params: v.object({ lang: v.optional(v.picklist(['fr', 'de'])) }) }],
  ['route', { route: '?lang' }],
])('a query key in the %s of the tabs', (_, row) => {
  const app = defineFlow(
    createMachine({
      type: 'parallel',
      states: {
        main: { type: 'parallel', states: { home: {}, search: {} } },
        over: { initial: 'idle', states: { idle: {}, help: {} } },
      },
    }),
    {
      main: { ...row, tabs: { home: 'Home', search: 'Search' } },
      home: { route: '/', path: ['post'] },
      search: { route: '/search?q', path: ['post'] },
      post: { route: '/post/:id' },
      help: { route: '/help', present: 'sheet' },
    },
  );

  it('is kept on every screen with a route', () => {
    const nav = createCoordinator(app, { url: '/post/1?lang=fr&utm_source=mail' });
    expect([shown(nav), nav.getUrl()]).toEqual(['home > post(1)', '/post/1?lang=fr&utm_source=mail']);
    nav.go('search', { q: 'jam' });
    expect([nav.getUrl(), nav.url('post', { id: '2' }), nav.url('help'), nav.url('home')]).toEqual([
      '/search?q=jam&lang=fr',
      '/post/2?lang=fr',
      '/help?lang=fr',
      '/?lang=fr',
    ]);
  });

  it('is changed in place by a link', () => {
    const nav = createCoordinator(app, { url: '/help?lang=fr' });
    const { key } = frontEntry(nav.getTree())!;
    nav.open('/help?lang=de');
    expect([frontEntry(nav.getTree())!.key, nav.url('home')]).toEqual([key, '/?lang=de']);
    nav.open('/');
    expect(nav.getUrl()).toBe('/');
  });
});

it("a layout's query is kept on the routes inside it, and `go` gives it the params of theirs", () => {
  const app = defineFlow(
    createMachine({
      id: 'home',
      initial: 'idle',
      states: { idle: {}, project: { initial: 'tasks', states: { tasks: {}, members: {} } } },
    }),
    {
      home: { route: '/' },
      project: { layout: true, route: '/projects/:id?view' },
      tasks: {},
      members: { route: '/projects/:id/members' },
    },
  );
  const nav = createCoordinator(app, { url: '/projects/7/members?view=grid' });
  expect([shown(nav), nav.url('tasks')]).toEqual(['home > project(7,grid) > members(7)', '/projects/7?view=grid']);
  nav.go('members', { id: '8' });
  expect(shown(nav)).toBe('home > project(8) > members(8)');
});
