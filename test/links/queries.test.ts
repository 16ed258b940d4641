import { type } from 'arktype';
import { createCoordinator, defineFlow, frontEntry, routing } from 'navchart';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { createMachine } from 'xstate';
import { z } from 'zod';

const machine = createMachine({ id: 'home', initial: 'idle', states: { idle: {}, s: {}, other: {}, missing: {} } });

function run(row, options = {}, other = {}) {
  const flow = defineFlow(
    machine,
    { home: { url: '/' }, s: row, other, missing: { url: '*' } },
    row.route || other.route ? { routing: routing() } : {},
  );
  const nav = createCoordinator(flow, options);
  const read = (url) => {
    nav.open(url);
    const { name, params } = frontEntry(nav.getTree());
    return name === 's' ? params : name;
  };
  return { nav, read };
}

const filters = {
  zod: z.object({
    q: z.string().optional(),
    max: z.number().optional(),
    sale: z.boolean().optional(),
    tag: z.array(z.string()).optional(),
    size: z.array(z.number()).optional(),
  }),
  valibot: v.object({
    q: v.optional(v.string()),
    max: v.optional(v.number()),
    sale: v.optional(v.boolean()),
    tag: v.optional(v.array(v.string())),
    size: v.optional(v.array(v.number())),
  }),
  arktype: type({ 'q?': 'string', 'max?': 'number', 'sale?': 'boolean', 'tag?': 'string[]', 'size?': 'number[]' }),
};

describe.each([
  ['url', { url: 's?q&max&sale&tag&size' }],
  ['route', { route: '/s' }],
])('a query for a %s', (_, row) => {
  test.each(Object.entries(filters))('is read as people and forms write it, in %s', (_, params) => {
    const { read } = run({ ...row, params });
    const cases = {
      'tag=red&tag=tall': { tag: ['red', 'tall'] },
      'tag=red': { tag: ['red'] },
      'tag=a/b&tag=7': { tag: ['a/b', '7'] },
      'tag=%5B%22red%22%5D': { tag: ['red'] },
      'size=1&size=02&size=': { size: [1, 2] },
      'size=4': { size: [4] },
      'q=jam&max=': { q: 'jam' },
      'q=&max=&sale=&tag=&size=': { q: '' },
      'q=02&max=02': { q: '02', max: 2 },
      'max=.5': { max: 0.5 },
      'max=-007.50': { max: -7.5 },
      'max=+3': { max: 3 },
      'max=00': { max: 0 },
      'q=on&sale=on': { q: 'on', sale: true },
      'sale=off': { sale: false },
      'sale=1': { sale: true },
      sale: { sale: true },
      'q=a&q=b': { q: 'a' },
      'q=a&utm_source=mail&__proto__=1': { q: 'a' },
      'max=many': 'missing',
      'max=0x10': 'missing',
      'max=09007199254740993': 'missing',
    };
    expect(Object.fromEntries(Object.keys(cases).map((query) => [query, read(`/s?${query}`)]))).toEqual(cases);
  });

  test.each([
    z.object({ max: z.number().catch(1), sale: z.boolean().catch(false), size: z.array(z.number()).catch([]) }),
    z
      .object({ max: z.number(), sale: z.boolean(), size: z.array(z.number()) })
      .catch({ max: 1, sale: false, size: [] }),
    v.object({
      max: v.fallback(v.number(), 1),
      sale: v.fallback(v.boolean(), false),
      size: v.fallback(v.array(v.number()), []),
    }),
  ])('is not lost to fallback %#', (params) => {
    const { nav, read } = run({ ...row, params });
    expect(read('/s?max=3&sale=true&size=2')).toEqual({ max: 3, sale: true, size: [2] });
    expect(nav.getUrl()).toMatch(/^\/s\?max=3&sale=true&size=[^=]+$/);
    expect(read('/s?max=many')).toEqual({ max: 1, sale: false, size: [] });
  });

  test('holds a date with no quotes', () => {
    const { nav, read } = run({ ...row, params: z.object({ max: z.coerce.date() }) });
    expect([read('/s?max=2026-01-02'), nav.getUrl()]).toEqual([
      { max: new Date('2026-01-02') },
      '/s?max=2026-01-02T00%3A00%3A00.000Z',
    ]);
  });

  test('is not misread by a coercion', () => {
    const { read } = run({ ...row, params: z.object({ max: z.coerce.number().optional(), sale: z.coerce.boolean() }) });
    expect(read('/s?max=&sale=false')).toEqual({ sale: false });
  });

  test.each([
    z.union([z.object({ max: z.number(), sale: z.boolean() }), z.object({ q: z.string().optional() })]),
    v.union([v.object({ max: v.number(), sale: v.boolean() }), v.object({ q: v.string() })]),
    type({ max: 'number', sale: 'boolean' }).or({ q: 'string' }),
  ])('is written plainly for union %#', (params) => {
    const { nav, read } = run({ ...row, params });
    expect(nav.url('s', { max: 2, sale: true })).toBe('/s?max=2&sale=true');
    expect([read('/s?max=2&sale=true&utm=1'), read('/s?q=2')]).toEqual([{ max: 2, sale: true }, { q: '2' }]);
  });

  test.each([
    z.strictObject({ max: z.number() }),
    v.strictObject({ max: v.number() }),
    type({ '+': 'reject', max: 'number' }),
  ])('keeps tracking params from strict schema %#', (params) => {
    const { nav, read } = run({ ...row, params });
    expect([read('/s?a=1&max=2&b=x'), nav.getUrl()]).toEqual([{ max: 2 }, '/s?max=2&a=1&b=x']);
  });

  const isHttps = (value) => new URL(value).protocol === 'https:';
  test.each([
    z.object({ q: z.string().refine(isHttps) }),
    v.object({ q: v.pipe(v.string(), v.check(isHttps)) }),
    type({ q: type('string').narrow(isHttps) }),
  ])('that makes refinement %# throw is an invalid param', async (params) => {
    const { nav, read } = run({ ...row, params });
    expect([read('/s?q=https://a.test'), read('/s?q=nope')]).toEqual([{ q: 'https://a.test' }, 'missing']);
    expect(nav.go('s', { q: 'nope' }).outcome).toMatchObject({ status: 'invalid' });
    // An unhandled rejection would fail the run once this task ends.
    await new Promise(setImmediate);
  });

  test.each([
    ['[', ']'],
    ['{"a":', '}'],
  ])('that nests %s thousands deep is refused by name', (open, close) => {
    const { nav } = run({ ...row, params: v.object({ tag: v.union([v.array(v.any()), v.object({})]) }) });
    expect(nav.open(`/s?tag=${open.repeat(5000)}1${close.repeat(5000)}`).outcome).toEqual({
      status: 'invalid',
      reason: 'The link holds data nested more than 500 deep.',
    });
  });

  test('of thousands of keys asks the schema a bounded number of times', () => {
    const schema = v.union([v.object({ max: v.number() }), v.object({ sale: v.boolean() })]);
    let count = 0;
    const params = { '~standard': { validate: (value) => (count++, schema['~standard'].validate(value)) } };
    const { read } = run({ ...row, params });
    expect(read(`/s?${Array.from({ length: 5000 }, (_, i) => `k${i}=1`).join('&')}`)).toBe('missing');
    expect(count).toBeLessThan(2000);
  });
});

test('a param that no link could bring back is warned of once, by name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  for (const on of [z.coerce.date(), z.date()]) {
    const { nav } = run({ params: z.object({ on }) });
    for (const time of [0, 1]) nav.go('s', { on: new Date(time) });
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"on" of "s" is not JSON')]]);
  warn.mockRestore();
});

test('a route writes a list as a form does, and leaves out what is the default', () => {
  const { nav } = run({
    route: '/s',
    params: z.object({ tag: z.array(z.string()).default([]), page: z.number().catch(1) }),
  });
  expect([nav.url('s', { tag: ['red', 'tall'], page: 3 }), nav.url('s', { tag: ['red'] }), nav.url('s', {})]).toEqual([
    '/s?tag=red&tag=tall&page=3',
    '/s?tag=red',
    '/s',
  ]);
});

describe.each(['url', 'route'])('a segment of a %s', (option) => {
  const params = v.object({ tag: v.string() });

  test('is quoted only where it would be misread', () => {
    const urlOf = (other) => run({ [option]: '/hashtag/:tag', params }, {}, other).nav.url('s', { tag: 'privacy' });
    for (const kind of ['url', 'route']) {
      expect(urlOf({ [kind]: '/support/privacy' })).toBe('/hashtag/privacy');
      expect(urlOf({ [kind]: '/hashtag/privacy/more' })).toBe('/hashtag/privacy');
      expect(urlOf({ [kind]: '/hashtag/privacy' })).toBe('/hashtag/=%22privacy%22');
    }
  });

  test.each(['did:plc:abc', 'bob@x.example', '@bob'])('holds %s as it is', (tag) => {
    const { nav, read } = run({ [option]: '/:tag', params });
    expect([nav.url('s', { tag }), read(`/${tag}`), read(`/${encodeURIComponent(tag)}`)]).toEqual([
      `/${tag}`,
      { tag },
      { tag },
    ]);
  });

  test.each([undefined, '', '/', '\\', '.', '..', '\t'])('that is %j does not lead off the site', (lang) => {
    const { nav, read } = run({
      [option]: '/:lang/:page',
      params: v.object({ lang: v.optional(v.string()), page: v.string() }),
    });
    const { href } = nav.link('s', { lang, page: 'example.org' });
    expect([new URL(href, 'https://app.test').host, read(href)]).toEqual(['app.test', { lang, page: 'example.org' }]);
  });
});

test('a path of query-only pieces opens 4,000 deep, and is written as it was', () => {
  const flow = defineFlow(
    createMachine({ id: 'home' }),
    {
      home: { url: '/', path: ['note'] },
      note: { url: '?n', params: v.object({ n: v.string() }) },
    },
    { routing: routing() },
  );
  const url = `/?${Array.from({ length: 4000 }, (_, i) => (i ? `n~${i + 1}=a` : 'n=a')).join('&')}`;
  const nav = createCoordinator(flow, { url });
  expect([nav.getTree().stack.entries.length, nav.getUrl()]).toEqual([4001, url]);
});
