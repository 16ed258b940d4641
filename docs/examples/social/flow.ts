import { defineFlow, navigate } from 'navchart';
import * as v from 'valibot';
import { assign, emit, setup } from 'xstate';
import { loads } from './api.ts';
import { asChoice, reportFlow } from './report.ts';
import { post, shared, signedIn } from './routes.ts';
import type { Session } from './shapes.ts';

interface Context {
  /** Where the API is. */
  readonly origin: string;
  readonly session: Session | null;
  /** The text in the composer. */
  readonly draft: string;
}

type Event =
  | { type: 'signedIn'; session: Session }
  | { type: 'signOut' }
  | { type: 'choose'; key: string; value: string | boolean }
  | { type: 'edit'; text: string }
  | { type: 'posted' };

const machine = setup({
  types: {
    context: {} as Context,
    events: {} as Event,
    /** What has been loaded is out of date. */
    emitted: {} as { type: 'outdated' },
    input: {} as Partial<Pick<Context, 'origin' | 'session'>> | undefined,
  },
  actors: { ...loads, reportFlow },
  actions: { outdate: emit({ type: 'outdated' }) },
  guards: {
    isSignedIn: ({ context }) => !!context.session,
    isBlank: ({ context }) => !context.draft.trim(),
  },
}).createMachine({
  id: 'murmur',
  type: 'parallel',
  context: ({ input }) => ({ origin: input?.origin ?? '', session: input?.session ?? null, draft: '' }),
  on: {
    choose: {
      actions: assign({
        session: ({ context: { session }, event }) =>
          session && { ...session, choices: { ...session.choices, [event.key]: event.value } },
      }),
    },
    signOut: { actions: [assign({ session: null }), navigate({ type: 'go', screen: 'home' }), 'outdate'] },
  },
  states: {
    main: {
      type: 'parallel',
      states: {
        home: { initial: 'idle', states: { idle: {}, notFound: {} } },
        search: {},
        notifications: {},
        messages: {},
        me: {},
      },
    },
    // Each presentation has a region of its own, so that it can be shown over any screen and over the others.
    viewing: { initial: 'idle', states: { idle: {}, viewer: {} } },
    writing: {
      initial: 'idle',
      states: {
        idle: {},
        composer: {
          exit: assign({ draft: '' }),
          on: {
            edit: { actions: assign({ draft: ({ event }) => event.text }) },
            posted: { target: 'idle', actions: 'outdate' },
          },
        },
      },
    },
    signingIn: {
      initial: 'idle',
      states: {
        idle: {},
        signIn: {
          on: { signedIn: { target: 'idle', actions: [assign({ session: ({ event }) => event.session }), 'outdate'] } },
        },
      },
    },
  },
});

const path = [...Object.keys(shared), 'report'];

export const social = defineFlow(machine, {
  main: {
    tabs: {
      home: 'Home',
      search: 'Search',
      notifications: { title: 'Activity', shouldSelect: signedIn },
      messages: { title: 'Messages', shouldSelect: signedIn },
      me: { title: 'You', shouldSelect: signedIn },
    },
  },
  home: { title: 'Home', route: '/', load: 'timeline', path },
  search: { title: 'Search', route: '/search?q', load: 'results', path },
  notifications: { title: 'Activity', route: '/notifications', load: 'activity', path },
  messages: { title: 'Messages', route: '/messages', load: 'chats', path },
  me: { title: 'You', route: '/me', load: 'ownProfile', path },
  ...shared,
  report: {
    flow: 'reportFlow',
    route: '/@:handle/post/:id/report',
    params: post,
    under: 'post',
    enter: signedIn,
    onDone: ({ output }) => ({ type: 'choose', ...asChoice(output) }),
  },
  viewer: { title: 'Picture', present: 'cover', route: '?photo', params: v.object({ photo: v.number() }) },
  composer: {
    title: ({ params }) => (params.reply ? 'Reply' : 'New post'),
    present: 'sheet',
    route: '?compose&reply',
    params: v.object({ reply: v.optional(v.number()) }),
    enter: signedIn,
    leave: { guard: 'isBlank', confirm: { title: 'Discard this post?', stay: 'Keep writing', leave: 'Discard' } },
  },
  signIn: { title: 'Sign in', present: 'sheet', height: 'content' },
  notFound: { title: 'Not found', url: '*' },
});
