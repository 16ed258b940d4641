import { createCoordinator, defineFlow, routing, type ParamsOf } from 'navchart';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { setup } from 'xstate';

const machine = setup({}).createMachine({ id: 'home', initial: 'idle', states: { idle: {}, viewer: {} } });
const shared = ['post', 'terms', 'files', 'user', 'tag', 'page', 'about'];

const app = defineFlow(
  machine,
  {
    home: { route: '/', path: shared },
    post: {
      route: ['/profile/:name/post/:rkey', '/p/:name/:rkey'],
      title: ({ params }) => params.name.toUpperCase(),
      under: ({ params }) => ({ screen: 'user', params: { acct: params.name } }),
    },
    terms: { route: '/terms/:date?/:part??lang', under: 'about' },
    files: { route: '/files/:path*' },
    user: { route: '/@:acct/:file.json' },
    tag: { route: '/tag/:tag?author&since' },
    page: { route: '/page/:id', params: v.object({ id: v.number() }) },
    about: { route: '/about' },
    viewer: { route: '?photo', present: 'cover' },
  },
  { routing: routing() },
);

type Optional = string | undefined;

test('a route with no schema has the string params that its pattern names', () => {
  expectTypeOf<ParamsOf<typeof app, 'post'>>().toEqualTypeOf<{ name: string; rkey: string }>();
  expectTypeOf<ParamsOf<typeof app, 'terms'>>().toEqualTypeOf<{ date?: Optional; part?: Optional; lang?: Optional }>();
  expectTypeOf<ParamsOf<typeof app, 'files'>>().toEqualTypeOf<{ path?: Optional }>();
  expectTypeOf<ParamsOf<typeof app, 'user'>>().toEqualTypeOf<{ acct: string; file: string }>();
  expectTypeOf<ParamsOf<typeof app, 'tag'>>().toEqualTypeOf<{ tag: string; author?: Optional; since?: Optional }>();
  expectTypeOf<ParamsOf<typeof app, 'viewer'>>().toEqualTypeOf<{ photo?: Optional }>();
  expectTypeOf<ParamsOf<typeof app, 'page'>>().toEqualTypeOf<{ id: number }>();
});

test('the verbs take those params', () => {
  const nav = createCoordinator(app);
  nav.push('about');
  nav.push('terms');
  nav.push('post', { name: 'a', rkey: 'b' });
  // @ts-expect-error `rkey` is missing
  nav.push('post', { name: 'a' });
  // @ts-expect-error it has none
  nav.push('about', { name: 'a' });
  // @ts-expect-error not a screen
  nav.push('nowhere');
});

test('the names in a list that is written in place are still checked', () => {
  // @ts-expect-error `pots` has no row
  defineFlow(machine, { home: { path: ['post', 'pots'] }, post: {} });
  // @ts-expect-error `hoem` is not a screen
  defineFlow(machine, { home: { path: ['post'] }, post: { route: '/post', under: 'hoem' } }, { routing: routing() });
});
