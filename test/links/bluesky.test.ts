import { createCoordinator, frontEntry } from 'navchart';
import { expect, test } from 'vitest';
import { defineBluesky, routes, TABS } from './bluesky.ts';

const app = defineBluesky();
const VALUES = { name: 'did:plc:abc', moderationService: 'mod@x.example', tag: 'privacy', topic: 'settings' };

const cases = routes.map(({ name, route }) => {
  const [path, key] = route.split('?');
  const params = {};
  const url = path.replace(/:(\w+)/g, (_, param) => (params[param] = VALUES[param] ?? `${param}-1`));
  return key ? { name, params: { ...params, [key]: 'a b' }, url: `${url}?${key}=a%20b` } : { name, params, url };
});

const shownBy = (nav) => {
  const { name, params } = frontEntry(nav.getTree());
  return { name, params, url: nav.getUrl() };
};

test('the table has 78 routes', () => expect(cases).toHaveLength(78));

test.each([
  ['in order', app],
  ['in reverse', defineBluesky(routes.toReversed())],
])('every route opens cold, with the rows %s', (_, flow) => {
  expect(cases.map(({ url }) => shownBy(createCoordinator(flow, { url })))).toEqual(cases);
});

test('every route opens and is written exactly from every screen', () => {
  const nav = createCoordinator(app);
  for (const [index, from] of cases.entries()) {
    const tab = TABS[index % TABS.length];
    const arrive = () =>
      nav.request([
        { type: 'go', screen: tab },
        { type: 'open', url: from.url },
      ]);
    arrive();
    expect(shownBy(nav)).toEqual(from);
    expect(cases.map(({ name, params }) => nav.url(name, params))).toEqual(cases.map(({ url }) => url));
    const opened = cases.map(({ url }) => {
      arrive();
      nav.open(url);
      return shownBy(nav);
    });
    expect(opened).toEqual(cases);
  }
});

test('a route that needs a session is refused without one', () => {
  const refused = cases.filter(
    ({ url }) => createCoordinator(app, { input: false }).open(url).outcome.status !== 'done',
  );
  expect(refused.map(({ name }) => name)).toEqual(routes.filter((row) => row.needsSession).map(({ name }) => name));
});
