import { defineFlow, navigate } from 'navchart';
import { assign, setup } from 'xstate';
import type { Account } from './account.ts';
import { calendarFlow } from './calendar.ts';
import { libraryFlow } from './library.ts';
import { failure, service } from './service.ts';
import { signInFlow } from './sign-in.ts';
import { signUpFlow } from './sign-up.ts';
import { videosFlow } from './videos.ts';

export interface TabsContext {
  account: Account | null;
  needsSaving: boolean;
  error: string | null;
}

type Event =
  | { type: 'openCalendar' }
  | { type: 'openAccount' }
  | { type: 'openAbout' }
  | { type: 'signUp' }
  | { type: 'signIn' }
  | { type: 'signOut' }
  /** The saved session was changed from elsewhere, such as another window. */
  | { type: 'sessionChanged'; account: Account | null }
  | { type: 'retry' };

/**
 * The root of an app: five tabs, the sheets over them, and who is signed in. Service: `saveSession`.
 * The saved session is its input, so that a link to Account can be judged before anything is shown.
 */
export const tabsFlow = defineFlow(
  setup({
    types: { context: {} as TabsContext, events: {} as Event, input: {} as { account: Account | null } | undefined },
    actors: {
      calendarFlow,
      videosFlow,
      libraryFlow,
      signUpFlow,
      signInFlow,
      /** Gets null on signing out. */
      saveSession: service<void, { account: Account | null }>('tabsFlow', 'saveSession'),
    },
    guards: {
      isSignedIn: ({ context }) => context.account !== null,
      needsSaving: ({ context }) => context.needsSaving,
    },
    actions: {
      selectCalendar: navigate({ type: 'select', tab: 'calendar' }),
      signIn: assign((_, account: Account) => ({ account, needsSaving: true })),
      signOut: assign({ account: null, needsSaving: true }),
      takeSession: assign((_, account: Account | null) => ({ account })),
      beginAttempt: assign({ needsSaving: false, error: null }),
      noteError: assign((_, problem: { error: string }) => problem),
    },
  }).createMachine({
    id: 'tabsFlow',
    type: 'parallel',
    context: ({ input }) => ({ account: input?.account ?? null, needsSaving: false, error: null }),
    states: {
      tabs: {
        type: 'parallel',
        states: {
          home: {
            initial: 'idle',
            states: {
              idle: { on: { openCalendar: { actions: 'selectCalendar' }, openAccount: 'account' } },
              account: {},
              notFound: {},
            },
          },
          calendar: { invoke: { src: 'calendarFlow' } },
          videos: { invoke: { src: 'videosFlow' } },
          library: { invoke: { src: 'libraryFlow' } },
          more: {},
        },
      },

      sheet: {
        initial: 'idle',
        states: {
          idle: { on: { signUp: 'signUp', signIn: 'signIn' } },
          moreMenu: { initial: 'idle', states: { idle: { on: { openAbout: 'about' } }, about: {} } },
          signUp: {
            invoke: {
              src: 'signUpFlow',
              onDone: { target: 'idle', actions: { type: 'signIn', params: ({ event }) => event.output } },
            },
          },
          signIn: {
            invoke: {
              src: 'signInFlow',
              onDone: { target: 'idle', actions: { type: 'signIn', params: ({ event }) => event.output } },
            },
          },
        },
      },

      session: {
        on: {
          signOut: { guard: 'isSignedIn', actions: 'signOut' },
          sessionChanged: { actions: { type: 'takeSession', params: ({ event }) => event.account } },
        },
        initial: 'saved',
        states: {
          saved: { always: { guard: 'needsSaving', target: 'saving' } },
          saving: {
            entry: 'beginAttempt',
            invoke: {
              src: 'saveSession',
              input: ({ context }) => ({ account: context.account }),
              onDone: 'saved',
              onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
            },
          },
          failed: { always: { guard: 'needsSaving', target: 'saving' }, on: { retry: 'saving' } },
        },
      },
    },
  }),
  {
    tabs: {
      tabs: {
        home: 'Home',
        calendar: { title: 'Calendar', url: 'calendar' },
        videos: { title: 'Videos', url: 'videos' },
        library: { title: 'Library', url: 'library' },
        more: { title: 'More', shouldSelect: { name: 'moreIsASheet', redirect: 'moreMenu' } },
      },
    },
    home: { title: 'Home', url: '/' },
    account: { title: 'Account', url: 'account', enter: { guard: 'isSignedIn', divert: 'signIn' } },
    notFound: { title: 'Page not found', url: '*' },
    moreMenu: { title: 'More', present: 'sheet', height: 'content' },
    about: { title: 'About navchart' },
    signUp: { flow: 'signUpFlow', present: 'sheet', url: 'sign-up' },
    signIn: { flow: 'signInFlow', present: 'sheet', url: 'sign-in' },
  },
);
