import { defineFlow } from 'navchart';
import { assign, fromPromise, setup } from 'xstate';
import { hasBugs, store } from './store.ts';

const machine = setup({
  types: {
    context: {} as { isSignedIn: boolean },
    events: {} as { type: 'submit'; email: string; password: string } | { type: 'close' | 'signOut' | 'tidy' | 'undo' },
  },
  actors: { signIn: fromPromise(async () => ({ name: 'Ada', token: 'a-real-token' })) },
  actions: { goHome: () => store.goHome() },
  guards: { isValid: ({ event }) => event.type === 'submit' && event.email.includes('@') && event.password.length > 7 },
}).createMachine({
  id: 'desk',
  context: { isSignedIn: false },
  initial: 'idle',
  states: {
    idle: { on: { close: 'closed' } },
    closed: { on: { undo: 'idle' } },
    help: { on: { tidy: hasBugs ? { actions: 'goHome' } : 'idle' } },
    login: {
      initial: 'idle',
      states: {
        idle: { on: { submit: { guard: 'isValid', target: 'busy' } } },
        busy: {
          invoke: {
            src: 'signIn',
            onDone: { target: '#desk.account', actions: assign({ isSignedIn: true }) },
            ...(!hasBugs && { onError: 'failed' }),
          },
        },
        failed: { after: { 5000: 'idle' } },
      },
    },
    account: { on: { signOut: { target: 'idle', actions: assign({ isSignedIn: false }) } } },
    note: {},
  },
});

export const desk = defineFlow(machine, {
  desk: { url: '/' },
  closed: { back: false },
  help: { url: 'help' },
  login: { url: 'login' },
  account: { url: 'account', enter: ({ context }) => context.isSignedIn },
  note: { route: '/note/:id', load: async ({ params }) => ({ text: `Note ${String(params.id)}` }) },
});
