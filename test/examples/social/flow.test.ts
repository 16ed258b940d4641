import { createCoordinator, frontEntry, loader } from 'navchart';
import { expect, test } from 'vitest';
import { social } from '../../../docs/examples/social/flow.ts';
import { shared } from '../../../docs/examples/social/routes.ts';

const session = { token: 't', handle: 'guest', choices: {} };
/** Paused, so that nothing is fetched. */
const still = () => ({ paused: true, loader: loader() });

const urls = Object.entries(shared).map(([name, { route }]) => ({
  name,
  url: [route]
    .flat()[0]
    .replace(/\?\w+$/, '')
    .replace(/:\w+[?+]?/g, '7'),
}));

test('each of the 79 shared screens opens at its own URL', () => {
  const opened = urls.map(({ url }) => {
    const nav = createCoordinator(social, { url, input: { session }, ...still() });
    return { name: frontEntry(nav.getTree())!.name, url: nav.getUrl() };
  });
  expect([opened.length, opened]).toEqual([79, urls]);
});

test('half of them ask for sign-in', () => {
  const asked = urls.filter(
    ({ url }) => frontEntry(createCoordinator(social, { url, ...still() }).getTree())!.name === 'signIn',
  );
  expect(asked).toHaveLength(40);
});
