// The app that the samples `routes-*-format-1.json` were stored by, written as its release wanted.
import { defineFlow, localePrefix, routing } from 'navchart';
import * as v from 'valibot';
import { assign, setup } from 'xstate';

const path = ['profile', 'post', 'files'];

export const routesApp = defineFlow(
  setup({ types: { events: {} as { type: 'edit'; draft: string } } }).createMachine({
    id: 'routes',
    type: 'parallel',
    context: { draft: '' },
    on: { edit: { actions: assign({ draft: ({ event }) => event.draft }) } },
    states: {
      main: {
        type: 'parallel',
        states: {
          home: {},
          search: {},
          teams: {
            initial: 'idle',
            states: { idle: {}, team: { initial: 'idle', states: { idle: {}, members: {} } } },
          },
        },
      },
      over: { initial: 'idle', states: { idle: {}, viewer: {} } },
    },
  }),
  {
    main: { tabs: { home: 'Home', search: 'Search', teams: 'Teams' }, params: localePrefix(['fr']) },
    home: { route: '/', path },
    search: {
      route: '/search',
      params: v.object({
        q: v.optional(v.string()),
        page: v.optional(v.number(), 1),
        tag: v.optional(v.array(v.string())),
      }),
      path,
    },
    teams: { route: '/teams' },
    team: { route: '/teams/:id' },
    members: { route: '/teams/:id/members/:role?' },
    profile: { route: ['/@:name', '/profile/:name'] },
    post: { route: '/@:name/post/:id', params: v.object({ name: v.string(), id: v.number() }), under: 'profile' },
    files: { route: '/files/:path*' },
    viewer: { route: '?photo', present: 'cover', params: v.object({ photo: v.number() }) },
  },
  { routing: routing(), keep: { draft: v.string() } },
);
