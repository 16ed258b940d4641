import { createCoordinator, defineFlow, frontEntry, localePrefix, routing } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { describe, expect, test } from 'vitest';
import { createMachine, setup } from 'xstate';
import { defineApp, run, shown } from './tabbed-app.ts';

describe('a base path', () => {
  test.each([
    ['/shop/', '/shop', '/shop/'],
    ['/shop/', '/shop/', '/shop/'],
    ['/shop', '/shop/', '/shop'],
    ['shop//', '/SHOP/u/bob', '/shop/profile/bob'],
    ['/', '/', '/'],
    ['/a[1]', '/a[1]/u/bob', '/a%5B1%5D/profile/bob'],
  ])('%s opens %s as %s', (base, url, written) => {
    const history = memoryHistory(url);
    expect([run({ base, history }).nav.getUrl(), history.url]).toEqual([written, written]);
  });
});

describe('a locale prefix', () => {
  const params = localePrefix(['fr', 'pt-BR']);
  const app = defineApp({ params, assign: ({ params }) => ({ locale: params.locale ?? 'en' }) });
  const seen = (nav) => [nav.actor.getSnapshot().context.locale, shown(nav), nav.getUrl()];

  test.each([
    ['/', 'en', 'home'],
    ['/fr', 'fr', 'home'],
    ['/pt-BR/profile/bob?photo=1', 'pt-BR', 'home > profile(bob) | viewer(1)'],
    ['/fr/inbox', 'fr', 'inbox'],
    ['/fr/nowhere', 'fr', 'home > missing(/nowhere)'],
    ['/de/inbox', 'en', 'home > missing(/de/inbox)'],
  ])('is read from %s', (url, locale, stack) => expect(seen(run({ url }, app).nav)).toEqual([locale, stack, url]));

  test('stays on every URL, after the base', () => {
    const { nav } = run({ base: '/app/', url: '/app/FR' }, app);
    nav.push('profile', { name: 'bob' });
    expect([nav.getUrl(), nav.url('home'), nav.url('inbox')]).toEqual([
      '/app/fr/profile/bob',
      '/app/fr',
      '/app/fr/inbox',
    ]);
  });

  test('is changed by a link and by Back, which keep the screens', () => {
    const history = memoryHistory('/inbox');
    const { nav } = run({ history }, app);
    nav.push('profile', { name: 'bob' });
    const { key } = frontEntry(nav.getTree());
    nav.open('/fr/profile/bob');
    expect([seen(nav), history.url]).toEqual([['fr', 'inbox > profile(bob)', '/fr/profile/bob'], '/fr/profile/bob']);
    expect(frontEntry(nav.getTree()).key).toBe(key);
    history.back();
    expect(seen(nav)[0]).toBe('en');
  });

  test('can hold an app with no tabs, and is not mistaken for a param', () => {
    const pages = defineFlow(
      createMachine({ id: 'home' }),
      {
        home: { route: '/', path: ['user'] },
        user: { route: '/:name' },
      },
      { routing: routing() },
    );
    const machine = setup({ actors: { pages } }).createMachine({
      initial: 'site',
      states: { site: { invoke: { src: 'pages' } } },
    });
    const flow = defineFlow(machine, { site: { flow: 'pages', params } }, { routing: routing() });
    const url = createCoordinator(flow).url('user', { name: 'fr' });
    expect([url, '/fr/fr'].map((each) => shown(createCoordinator(flow, { url: each })))).toEqual([
      'home > user(fr)',
      'home > user(fr)',
    ]);
    expect(createCoordinator(flow, { url: '/fr/bob' }).url('home')).toBe('/fr');
  });

  test('fails at definition on a screen', () =>
    expect(() => defineFlow(createMachine({ id: 'home' }), { home: { params } }, { routing: routing() })).toThrow(
      'localePrefix() is for the tabs',
    ));
});

test('Back reaches a screen whose URL is longer than a link may be', () => {
  const history = memoryHistory();
  const { nav } = run({ history });
  const name = '日'.repeat(7300);
  nav.push('profile', { name });
  nav.push('profile', { name: 'x' });
  history.back();
  expect(shown(nav)).toBe(`home > profile(${name})`);
});

test.each(['//example.org', '/\\example.org', '/\t/example.org', '/\n\\example.org', 'https://example.org'])(
  'the not-found screen given the URL %j stays on the site',
  (url) => expect(run().nav.url('missing', { url })).toBe('/'),
);
