import fc from 'fast-check';
import { createCoordinator, defineFlow, routing } from 'navchart';
import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { chart, schemas, tableWith, text } from './schemas.ts';
import recorded from './urls-format-1.json';

const origin = 'https://example.com';
const flowWith = (item) => defineFlow(createMachine(chart), tableWith(item), item.route ? { routing: routing() } : {});

function opened(flow, url) {
  const { entries } = createCoordinator(flow, { origin, url }).getTree().stack;
  return entries.slice(1).map(({ name, params }) => (name === 'item' ? params : name));
}

function expectRoundTrip(item, paths) {
  const flow = flowWith(item);
  const writer = createCoordinator(flow);
  const property = fc.property(paths, (path) => {
    writer.setPath(path.map((params) => ({ screen: 'item', params })));
    const { href, pathname, search } = new URL(writer.getUrl(), origin);
    expect(pathname + search).toBe(writer.getUrl());
    expect(opened(flow, href)).toEqual(path);
  });
  fc.assert(property, { seed: 20_261_219, numRuns: 40 });
}

describe.each(schemas)('$name', ({ name, values, schema }) => {
  test("comes back from a url, through the browser's URL parser", () =>
    expectRoundTrip({ url: ':id?a&b', params: schema }, fc.array(values, { minLength: 1, maxLength: 2 })));

  test.each(['/:id', '/new/:id*', '/@:id.json', '/item'])('comes back from the route %s', (route) =>
    expectRoundTrip({ route, params: schema }, fc.tuple(values)),
  );

  test('opens from the URLs that the first release wrote', () => {
    const flow = flowWith({ url: ':id?a&b', params: schema });
    expect(recorded[name].length).toBeGreaterThan(0);
    expect(recorded[name].map(([url]) => [url, opened(flow, url)])).toEqual(recorded[name]);
  });
});

test.each([
  ['/:a-:b', ['a', 'b']],
  ['/:a.:b/edit', ['a', 'b']],
  ['/:a/:b', ['a', 'b']],
  ['/x/:a?/:b?', []],
  ['/:a+/edit/:b', ['a', 'b']],
])('any text comes back from %s, with no schema', (route, requiredKeys) =>
  expectRoundTrip({ route }, fc.tuple(fc.record({ a: text, b: text }, { requiredKeys, noNullPrototype: true }))),
);
