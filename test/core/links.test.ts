import fc from 'fast-check';
import { createCoordinator, defineFlow, frontEntry } from 'navchart';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { setup } from 'xstate';
import { done, run, shown, tabStack, wizard } from './sample-app.ts';

const site = { origin: 'https://example.com', schemes: ['myapp'] };

describe('a link', () => {
  test('builds the whole stack in one tree and leaves the other tabs alone', () => {
    const { nav, trees } = run({ url: '/library/a' });
    nav.present('menu');
    expect(nav.open('/calendar/edit/colour').outcome).toEqual(done);
    expect([trees.at(-1), trees.length, tabStack(nav, 'library')]).toEqual([
      'month > edit > colour',
      2,
      'library > folder(a)',
    ]);
  });

  test('keeps the entries that are already in place', () => {
    const { nav } = run({ url: '/library/a' });
    const entry = frontEntry(nav.getTree());
    nav.open('/library/a/b?note=3');
    expect(shown(nav)).toBe('library > folder(a) > folder(b) > note(3)');
    nav.open('/library/a');
    expect(frontEntry(nav.getTree())).toBe(entry);
  });

  test('meets leave guards and enter guards', () => {
    const { nav, type } = run({ url: '/calendar/edit' });
    type('b');
    nav.open('/calendar');
    expect(nav.getTree().held?.type).toBe('question');
    nav.open('/account');
    expect(nav.getTree().held?.type).toBe('divert');
  });

  test('to a later step lands on the first step that its guards allow', () => {
    const { nav } = run();
    expect(nav.open('/sign-up/second').outcome).toEqual({ status: 'redirected', guard: 'hasName' });
    expect([shown(nav), nav.getUrl()]).toEqual(['home | first', '/sign-up']);
    expect(nav.open('/sign-up/second').outcome).toEqual({ status: 'refused', guard: 'hasName' });
    nav.actorOf(wizard)!.send({ type: 'next' });
    nav.open('/sign-up');
    expect([shown(nav), nav.open('/sign-up/second').outcome]).toEqual(['home | first', done]);
  });

  test('is built from a name and params, under the base path', () => {
    const { nav } = run({ base: '/app/', url: '/APP/library/a' });
    expect([nav.getUrl(), nav.url('home'), nav.url('colour'), nav.url('search', { q: 'a b', page: 2 })]).toEqual([
      '/app/library/a',
      '/app/',
      '/app/calendar/edit/colour',
      '/app/search?q=a%20b&page=2',
    ]);
    expect(nav.open('/library').outcome).toMatchObject({ reason: expect.stringContaining('base path') });
    expect(() => nav.url('folder', { name: 1 as never })).toThrow('Invalid params for "folder"');
  });

  test("from a covered screen is built on that screen's own stack", () => {
    const { nav } = run({ url: '/library/a' });
    const handle = nav.handle(frontEntry(nav.getTree())!.key);
    nav.push('folder', { name: 'b' });
    expect(handle.link('folder', { name: 'c' }).href).toBe('/library/a/c');
  });

  test('from a screen that has gone stays what it was', () => {
    const { nav } = run({ url: '/library/a' });
    const handle = nav.handle(frontEntry(nav.getTree())!.key);
    const before = handle.url('folder', { name: 'b' });
    nav.replace('note', { note: 1 });
    expect([before, handle.url('folder', { name: 'b' })]).toEqual(['/library/a/b', '/library/a/b']);
  });

  test('can be 10,000 folders deep', () => {
    const { nav } = run();
    expect(nav.open(`/library${'/a'.repeat(10_000)}`).outcome).toEqual(done);
    expect(nav.getUrl()).toHaveLength(20_008);
    expect(nav.open(`/library${'/a'.repeat(10_001)}`).outcome).toMatchObject({
      reason: expect.stringContaining('10,000'),
    });
  });
});

describe('as people paste it', () => {
  test.each([
    ['/calendar/edit/', '/calendar/edit'],
    ['/calendar//edit', '/calendar/edit'],
    ['//calendar/edit', '/calendar/edit'],
    ['calendar/edit', '/calendar/edit'],
    ['/CALENDAR/Edit', '/calendar/edit'],
    [' \u00A0/calendar/edit \r\n', '/calendar/edit'],
    ['/calendar/%65dit', '/calendar/edit'],
    ['/calendar/edit?utm_source=mail&fbclid=1#top', '/calendar/edit?utm_source=mail&fbclid=1#top'],
    ['/search?utm_source=mail&q=a+b', '/search?q=a%20b&utm_source=mail'],
    ['https://example.com/calendar/edit', '/calendar/edit'],
    ['HTTPS://EXAMPLE.COM:443/calendar/edit', '/calendar/edit'],
    ['//example.com/calendar/edit', '/calendar/edit'],
    ['myapp://calendar/edit', '/calendar/edit'],
    ['MyApp:///calendar/edit', '/calendar/edit'],
    ['/library/Crème brûlée', '/library/Cr%C3%A8me%20br%C3%BBl%C3%A9e'],
    ['/library/Cr%c3%a8me%20br%C3%BBl%C3%A9e', '/library/Cr%C3%A8me%20br%C3%BBl%C3%A9e'],
    ['/library/100%', '/library/100%25'],
    ['/library/100% é', '/library/100%25%20%C3%A9'],
    ['/library/5%é', '/library/5%25%C3%A9'],
    ['/library/=5', '/library/%3D5'],
    ['/Library/MixedCase', '/library/MixedCase'],
  ])('%j is %s', (link, url) => {
    const { nav } = run(site);
    expect([nav.open(link).outcome, nav.getUrl()]).toEqual([done, url]);
  });

  test('tracking params stay only while the screen does', () => {
    const { nav } = run({ url: '/calendar?utm_source=mail#top' });
    nav.push('edit');
    expect(nav.getUrl()).toBe('/calendar/edit');
    nav.pop();
    expect(nav.getUrl()).toBe('/calendar');
  });

  test.each(['/nowhere?a=1#b', '/calendar/edit/nope', '/search?page=many', '/library?note=x'])(
    '%s shows the not-found screen and keeps its URL',
    (url) => {
      const { nav } = run();
      expect(nav.open(url).outcome).toEqual({ status: 'redirected', guard: 'not-found' });
      expect([frontEntry(nav.getTree())?.name, nav.getUrl()]).toEqual(['missing', url]);
    },
  );

  test.each([
    ['https://elsewhere.test/calendar', 'another origin'],
    ['http://example.com/calendar', 'another origin'],
    ['https://example.com@elsewhere.test/', 'another origin'],
    ['//elsewhere.test/calendar', 'another origin'],
    ['/\\elsewhere.test', 'another origin'],
    ['javascript:alert(1)', '"javascript:"'],
    [' \u0001Java\nScript:alert(1)', '"javascript:"'],
    ['data:text/html,x', '"data:"'],
    ['https://', 'not a valid URL'],
    [`/library/${'a'.repeat(70_000)}`, '64 kB'],
    [`/library/${'é'.repeat(40_000)}`, '64 kB'],
  ])('link %# is refused by name', (link, reason) => {
    const { nav, trees } = run(site);
    expect([nav.open(link).outcome, trees]).toEqual([
      { status: 'invalid', reason: expect.stringContaining(reason) },
      [],
    ]);
  });

  test('an app with no not-found screen reports an unknown URL and starts anyway', () => {
    const errors: unknown[] = [];
    const nav = createCoordinator(wizard, { url: '/nowhere', onError: (error) => errors.push(error) });
    expect([shown(nav), String(errors)]).toEqual(['first', expect.stringContaining('No screen has the URL /nowhere')]);
  });
});

describe('any param value survives the round trip', () => {
  const flow = defineFlow(setup({}).createMachine({ id: 'root', initial: 'idle', states: { idle: {}, create: {} } }), {
    root: { url: '/', path: ['item'] },
    create: { url: 'new' },
    item: { url: ':id?q', params: v.object({ id: v.unknown(), q: v.optional(v.unknown()) }) },
  });
  const awkward = fc.constantFrom(
    '',
    '.',
    '..',
    '%2e',
    'new',
    'NEW',
    ' a ',
    '=1',
    '="a"',
    '1',
    'true',
    'a/b',
    'a+b',
    "'",
    '\\',
    '\ud800',
    '%',
    '%25',
    'e\u0301',
    '\n',
  );
  const json = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)));
  const value = fc.oneof(awkward, fc.string({ unit: 'binary' }), fc.string(), json);

  test("in segments and queries, at any depth, through the browser's URL parser", () => {
    fc.assert(
      fc.property(
        fc.array(fc.record({ id: value, q: value }, { requiredKeys: ['id'], noNullPrototype: true }), {
          minLength: 1,
          maxLength: 4,
        }),
        (path) => {
          const writer = createCoordinator(flow);
          writer.setPath(path.map((params) => ({ screen: 'item', params })));
          const { href, pathname, search } = new URL(writer.getUrl(), site.origin);
          expect(pathname + search).toBe(writer.getUrl());
          const { entries } = createCoordinator(flow, { ...site, url: href }).getTree().stack;
          expect(entries.slice(1).map((entry) => entry.type === 'screen' && entry.params)).toEqual(path);
        },
      ),
      { seed: 20_261_218, numRuns: 1000 },
    );
  });

  test('and a typed one is written plainly', () => {
    const { nav } = run({ url: '/search?q=42&page=42' });
    expect([frontEntry(nav.getTree())?.params, nav.getUrl()]).toEqual([{ q: '42', page: 42 }, '/search?q=42&page=42']);
  });
});

test.each([
  ['9007199254740993', 'missing'],
  ['-9007199254740993', 'missing'],
  ['1e999', 'missing'],
  ['=1e999', 'missing'],
  ['9007199254740992', 'search'],
  ['1152921504606847000', 'search'],
  ['-1.5e-7', 'search'],
  ['0.30000000000000004', 'search'],
])('the number %s in a link leads to "%s": one that JavaScript would change is refused', (page, screen) => {
  const { nav } = run({ url: `/search?page=${page}` });
  expect(frontEntry(nav.getTree())!.name).toBe(screen);
  expect(nav.getUrl()).toBe(`/search?page=${page}`);
});
