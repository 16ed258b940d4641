import { createCoordinator, defineFlow, frontEntry, localePrefix, routing } from 'navchart';
import { customHistory, memoryHistory } from 'navchart/browser';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { createMachine, setup } from 'xstate';
import { defineApp, run, shown } from './tabbed-app.ts';

const done = { status: 'done' };

/** An app whose path takes a screen for each of these routes, named after it. */
function matcher(routes: readonly string[]) {
  const rows = Object.fromEntries(routes.map((route) => [route, { route }]));
  const nav = createCoordinator(
    defineFlow(createMachine({ id: 'home' }), { home: { path: routes }, ...rows }, { routing: routing() }),
  );
  return (url) => {
    if (nav.open(url).outcome.status !== 'done') return undefined;
    const { name, params } = frontEntry(nav.getTree());
    return [name, params, nav.getUrl()];
  };
}

describe('a pattern', () => {
  test.each([
    ['/tos/:date?', '/tos', {}],
    ['/tos/:date?', '/tos/2026', { date: '2026' }],
    ['/:lang?/about', '/about', {}],
    ['/files/:path*', '/files', {}],
    ['/files/:path*', '/files/a/b%20c', { path: 'a/b c' }],
    ['/files/:path+/edit', '/files/a/edit/edit', { path: 'a/edit' }],
    ['/@:acct', '/@bob@x.example', { acct: 'bob@x.example' }],
    ['/:file.json', '/a.b.json', { file: 'a.b' }],
    ['/:from-:to', '/1-2-3', { from: '1', to: '2-3' }],
    ['/é:name', '/%C3%A9a', { name: 'a' }],
    ['/tag/:tag?author', '/tag/a?author=7', { tag: 'a', author: '7' }],
    ['/tos/:date??lang', '/tos?lang=fr', { lang: 'fr' }],
    ['/posts/:id/', '/posts/1/', { id: '1' }],
  ])('%s reads and writes %s', (route, url, params) => expect(matcher([route])(url)).toEqual([route, params, url]));

  test.each([
    ['/files/:path+', '/files'],
    ['/@:acct', '/@'],
    ['/@:acct', '/bob'],
    ['/:file.json', '/axjson'],
    ['/tos/:date?', '/tos/1/2'],
    ['/:a-:b.:c', `/${'-'.repeat(60_000)}`],
  ])('%s does not read link %#', (route, url) => expect(matcher([route])(url)).toBeUndefined());

  test('that is the most specific wins, whatever the order of rows', () => {
    const winners = {
      '/tos': '/tos',
      '/tos/1': '/tos/:date?',
      '/tos/old': '/tos/old',
      '/about': '/:lang?/about',
      '/bob': '/:user',
      '/@bob': '/@:acct',
      '/a.gz': '/:file.gz',
      '/a.tar.gz': '/:file.tar.gz',
      '/a/b': '/:user/:repo',
      '/a/b/c': '/:rest*',
      '/a/b/edit': '/:rest+/edit',
    };
    const routes = Object.values(winners);
    for (const order of [routes, routes.toReversed(), routes.toSorted()]) {
      const match = matcher(order);
      expect(Object.keys(winners).map((url) => match(url)?.[0])).toEqual(routes);
    }
  });

  test('with no schema takes the strings that it names and nothing else', () => {
    const { nav } = run();
    const reasons = [{}, { name: 1 }, { name: 'a', age: '1' }].map(
      (params) => nav.push('profile', params).outcome.reason,
    );
    expect(reasons).toEqual(['name', 'name', 'age'].map((key) => expect.stringContaining(`"profile": ${key}`)));
  });
});

test('a match whose schema refuses gives way to the next, unless its path is all fixed', () => {
  const flow = defineFlow(
    createMachine({ id: 'home' }),
    {
      home: { path: ['year', 'user', 'search'] },
      year: { route: '/:year.html', params: v.object({ year: v.number() }) },
      search: { route: '/search', params: v.object({ page: v.optional(v.number()) }) },
      user: { route: '/:name' },
    },
    { routing: routing() },
  );
  const opened = ['/2026.html', '/bob.html', '/search?page=x'].map((url) =>
    shown(run({ url, onError() {} }, flow).nav),
  );
  expect(opened).toEqual(['home > year(2026)', 'home > user(bob.html)', 'home']);
});

test('a route of a flow that runs in two tabs opens in the one in front', () => {
  const shop = defineFlow(
    createMachine({ id: 'list', initial: 'idle', states: { idle: {}, item: {} } }),
    {
      list: {},
      item: { route: '/item/:id' },
    },
    { routing: routing() },
  );
  const tab = { invoke: { src: 'shop' } };
  const machine = setup({ actors: { shop } }).createMachine({
    id: 'app',
    type: 'parallel',
    states: { a: tab, b: tab },
  });
  const { nav } = run({}, defineFlow(machine, { app: { tabs: { a: 'A', b: 'B' } } }, { routing: routing() }));
  nav.select('b');
  nav.open('/item/1');
  expect([nav.getTree().stack.entries[0].selected, shown(nav)]).toEqual(['b', 'list > item(1)']);
});

test('Back returns to its own screen when two could have the URL', () => {
  const flow = defineFlow(
    createMachine({ id: 'home' }),
    {
      home: { route: ['/home', '/'], path: ['short', 'long'] },
      short: { route: '/:a?' },
      long: { route: '/x/:b?' },
    },
    { routing: routing() },
  );
  const history = memoryHistory();
  const { nav } = run({ history }, flow);
  nav.push('short');
  nav.push('long');
  history.back();
  expect([shown(nav), history.url]).toEqual(['home > short', '/']);
});

test.each([
  [{ path: 'a/b' }, '/files/a/b'],
  [{}, '/files'],
  // As it is, this would be the piece after no folder.
  [{ path: 'likes' }, '/files/=%22likes%22'],
])('a piece that follows the rest param %j is not swallowed by it', (params, url) => {
  const flow = defineFlow(
    createMachine({ id: 'home' }),
    {
      home: { path: ['folder', 'likes'] },
      folder: { route: '/files/:path*' },
      likes: { url: 'likes' },
    },
    { routing: routing() },
  );
  const { nav } = run({}, flow);
  nav.push('folder', params);
  expect(nav.getUrl()).toBe(url);
  nav.push('likes');
  expect(shown(run({ url: nav.getUrl() }, flow).nav)).toBe(shown(nav));
});

test('an alias opens the same screen and is replaced in the address bar, with its query and fragment', () => {
  const history = memoryHistory('/u/bob?utm=1#top');
  const { nav } = run({ history });
  expect([shown(nav), history.url]).toEqual(['home > profile(bob)', '/profile/bob?utm=1#top']);
  nav.open('/U/ann?tab=likes');
  expect(history.url).toBe('/profile/ann?tab=likes');
});

describe('a shared screen', () => {
  test('is pushed by a link on the stack in front, and not again when it is there', () => {
    const { nav } = run({ url: '/inbox' });
    nav.open('/profile/ann');
    nav.open('/profile/bob/post/1');
    const tree = nav.getTree();
    expect([shown(nav), nav.getUrl()]).toEqual(['inbox > profile(ann) > post(bob,1)', '/profile/bob/post/1']);
    expect(nav.open('/profile/bob/post/1').outcome).toEqual(done);
    expect(nav.getTree()).toBe(tree);
  });

  test('is pushed in the same way by `go`, from a presentation too', () => {
    const { nav } = run({ url: '/inbox' });
    nav.go('profile', { name: 'ann' });
    nav.present('menu');
    nav.go('profile', { name: 'bob' });
    nav.go('profile', { name: 'bob' });
    expect(shown(nav)).toBe('inbox > profile(ann) > profile(bob)');
  });

  test.each([
    ['/profile/bob', 'home > profile(bob)'],
    ['/profile/bob/post/1/likes', 'home > profile(bob) > post(bob,1) > likes'],
    ['/requests', 'inbox > requests'],
    ['/files/a/b/c', 'home > folder(a) > folder(a/b) > folder(a/b/c)'],
  ])('lies on its first owner, or on what its row names, when %s starts the app', (url, stack) => {
    const { nav } = run({ url });
    expect([shown(nav), nav.getUrl()]).toEqual([stack, url]);
  });

  /** Walks to a post in the third tab, and returns the history that a reload would find there. */
  function reloading() {
    let entry = { url: '/inbox', state: null };
    const write = (url, state) => void (entry = { url, state });
    const page = () =>
      customHistory({ read: () => entry, push: write, replace: write, go() {}, listen: () => () => {} });
    const { nav } = run({ history: page() });
    nav.open('/profile/ann');
    nav.open('/profile/bob/post/1?photo=2');
    nav.stop();
    return page();
  }

  test.each([false, true])('comes back on its real tab and stack alone after a reload, with paused %s', (paused) => {
    const { nav } = run({ history: reloading(), paused });
    nav.start();
    expect(shown(nav)).toBe('inbox > profile(ann) > post(bob,1) | viewer(2)');
    nav.request([{ type: 'dismiss' }, { type: 'select', tab: 'home' }]);
    expect(shown(nav)).toBe('home');
  });

  test('leaves its real tab selected when its guard refuses after a reload', () => {
    const { nav } = run({ history: reloading() }, defineApp({}, { enter: () => false }));
    expect(shown(nav)).toMatch(/^inbox > profile\(ann\)( \||$)/);
  });

  test('closes a presentation that does not list it, and is pushed in one that does', () => {
    const { nav } = run({ url: '/inbox' });
    nav.present('menu');
    nav.open('/profile/ann');
    expect(shown(nav)).toBe('inbox > profile(ann)');
    nav.present('picker');
    nav.open('/profile/bob');
    expect([shown(nav), nav.getUrl()]).toEqual(['inbox > profile(ann) | picker > profile(bob)', '/profile/bob']);
  });

  test("is continued by a `url`, and so is a state's route", () => {
    const { nav } = run({ url: '/inbox' });
    nav.open('/profile/bob/post/1');
    nav.open('/profile/bob/post/1/likes');
    expect([shown(nav), nav.getUrl()]).toEqual(['inbox > post(bob,1) > likes', '/profile/bob/post/1/likes']);
    nav.open('/chat/7/files');
    expect([shown(nav), nav.getUrl()]).toEqual(['inbox > chat(7) > files', '/chat/7/files']);
  });

  test('comes back on its real tab and stack with Back and Forward', () => {
    const history = memoryHistory('/inbox');
    const { nav } = run({ history });
    nav.open('/profile/ann');
    nav.open('/profile/bob');
    nav.select('home');
    nav.open('/profile/bob');
    const seen = [-1, -1, -1, 1, 2].map((delta) => (history.go(delta), shown(nav)));
    expect(seen).toEqual([
      'home',
      'inbox > profile(ann) > profile(bob)',
      'inbox > profile(ann)',
      'inbox > profile(ann) > profile(bob)',
      'home > profile(bob)',
    ]);
  });
});

test("a state's route gives its ancestors the params that their patterns name", () => {
  const { nav } = run({ url: '/m/7/9' });
  expect(shown(nav)).toBe('inbox > chat(7) > message(7,9)');
  nav.open('/m/8/9');
  expect(shown(nav)).toBe('inbox > chat(8) > message(8,9)');
  expect(run().nav.url('message', { chat: '1', id: '2' })).toBe('/m/1/2');
});

test("a tab's first screen takes optional params, and stays the same entry", () => {
  const { nav } = run({ url: '/search?q=jam' });
  const { key } = frontEntry(nav.getTree());
  const seen = ['/search?q=jam', '/search?q=', '/search'].map(
    (url) => (nav.open(url), [frontEntry(nav.getTree()).params, nav.getUrl()]),
  );
  expect(seen).toEqual([
    [{ q: 'jam' }, '/search?q=jam'],
    [{ q: '' }, '/search?q='],
    [{}, '/search'],
  ]);
  expect(frontEntry(nav.getTree()).key).toBe(key);
});

describe('a presentation whose route is a query', () => {
  test.each(['/', '/profile/bob', '/chat/7/files', '/nowhere?a=1'])('adds it to %s, which it opens over', (url) => {
    const { nav } = run({ url });
    const under = shown(nav);
    nav.present('viewer', { photo: 2 });
    const own = `${url}${url.includes('?') ? '&' : '?'}photo=2`;
    expect([nav.getUrl(), shown(run({ url: own }).nav)]).toEqual([own, `${under} | viewer(2)`]);
    nav.open(url);
    expect(shown(nav)).toBe(under);
  });

  test('stays as it is for a link to what is shown', () => {
    const { nav } = run({ url: '/profile/bob?photo=2' });
    const tree = nav.getTree();
    nav.open('/profile/bob?photo=2');
    expect(nav.getTree()).toBe(tree);
  });

  test('is a bare key when it has no value, and stacks in the order of the query', () => {
    for (const [url, stack] of [
      ['/?compose&photo=1', 'home | composer | viewer(1)'],
      ['/?photo=1&compose&to=bob', 'home | viewer(1) | composer(bob)'],
    ]) {
      const { nav } = run({ url });
      expect([shown(nav), nav.getUrl()]).toEqual([stack, url]);
    }
  });

  test('leaves the page on show when its value is invalid', () => {
    const { nav } = run({ url: '/profile/bob?photo=x' });
    expect([shown(nav), nav.getUrl()]).toEqual(['home > profile(bob)', '/profile/bob?photo=x']);
  });
});

const id = v.object({ id: v.string() });

test.each([
  [{ a: { url: 'tos/:date?', params: id } }, /"a": its url "tos\/:date\?" .* use `route`/],
  [{ a: { url: 'explore/*' } }, /use `route`/],
  [{ a: { url: 'files/:id+', params: id } }, /use `route`/],
  [{ a: { url: '@:id', params: id } }, /use `route`/],
  [{ a: { url: ':id.json', params: id } }, /use `route`/],
  [{ a: { url: 'a', route: '/a' } }, /both a `url` and a `route`/],
  [{ a: { route: 'a' } }, /must begin with a slash/],
  [{ a: { route: [] } }, /is empty/],
  [{ a: { route: '*' } }, /write `url: '\*'`/],
  [{ a: { route: '/explore/*' } }, /Write `:rest\*`/],
  [{ a: { route: '/:id(\\d+)' } }, /use aliases or a `params` schema/],
  [{ a: { route: '/books{/:id}?' } }, /use aliases or a `params` schema/],
  [{ a: { route: '/a/:' } }, /colon with no name/],
  [{ a: { route: '/:a:b' } }, /no text between/],
  [{ a: { route: '/@:a?' } }, /not a whole segment/],
  [{ a: { route: '/:a*/x/:b*' } }, /two rest params/],
  [{ a: { route: '/:a/:a' } }, /names "a" twice/],
  [{ a: { route: ['/a/:id', '/b/:name'] } }, /alias "\/b\/:name" lacks the param "id"/],
  [{ a: { route: '?photo' } }, /only a presentation/],
  [{ a: { route: '?photo', present: 'sheet', params: id } }, /lacks the required param "id"/],
  [{ a: { route: '?q', present: 'sheet' }, p: { route: '/p?q' } }, /"p": its query key "q" is taken by "a"/],
  [{ a: { route: '?q', present: 'sheet' }, b: { url: 'b' } }, /"b": it is inside "a"/],
  [{ a: { route: '/a/:id' }, b: { route: '/b' } }, /cannot build "a", which needs the param "id"/],
  [{ a: { url: 'x/:id', params: id }, p: { route: ['/p/:n', '/X/:n'] } }, /claims the URL \/x\/:, and so does/],
  [{ a: { route: '/a', under: 'home' } }, /`under` is for a screen on a path/],
  [{ p: { route: '/p', under: 'z' } }, /"z", which is not a screen/],
  [{ p: { route: '/p', under: 'a' } }, /"p" cannot follow "a"/],
  [{ p: { route: '/p', under: 'q' }, q: { route: '/q', under: 'p' } }, /circle: p → q → p/],
  [{ p: { route: '/p', under: 'q' }, q: { route: '/q/:id' } }, /"q" needs the param "id"/],
])('%j fails at definition', (rows, message) => {
  const machine = createMachine({
    id: 'home',
    initial: 'idle',
    states: { idle: {}, a: { initial: 'idle', states: { idle: {}, b: {} } } },
  });
  expect(() =>
    defineFlow(machine, { home: { path: ['p', 'q'] }, a: {}, p: {}, q: {}, ...rows }, { routing: routing() }),
  ).toThrow(message);
});

test.each([{}, { routing: routing() }])('a route and a locale work with the options %j', (options) => {
  const machine = createMachine({ id: 'main', type: 'parallel', states: { home: {} } });
  const table = { main: { tabs: { home: 'Home' }, params: localePrefix(['fr']) }, home: { route: '/start' } };
  expect(createCoordinator(defineFlow(machine, table, options), { url: '/fr/start' }).getUrl()).toBe('/fr/start');
});

test("a child flow's routes work in a root flow that has none of its own", () => {
  const pages = defineFlow(
    createMachine({ id: 'list' }),
    { list: { url: '/', path: ['item'] }, item: { route: '/items/:id' } },
    { routing: routing() },
  );
  const root = setup({ actors: { pages } }).createMachine({
    initial: 'main',
    states: { main: { invoke: { src: 'pages' } } },
  });
  const nav = createCoordinator(defineFlow(root, { main: { flow: 'pages' } }), { url: '/items/7' });
  expect(frontEntry(nav.getTree())).toMatchObject({ name: 'item', params: { id: '7' } });
  expect(nav.getUrl()).toBe('/items/7');
});
