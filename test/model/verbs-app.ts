import { createCoordinator, defineFlow } from 'navchart';
import * as v from 'valibot';
import { assign, createMachine, setup } from 'xstate';

const over = (states, on = {}) => ({ initial: 'idle', states: { idle: { on }, ...states } });
const flowOf = (parts, config, table): any => defineFlow(setup(parts).createMachine(config), table);
const id = v.object({ id: v.number() });

const wizard = flowOf(
  {},
  {
    id: 'wizardFlow',
    initial: 'first',
    states: {
      first: over({ second: { on: { finish: '#wizardFlow.end' } } }, { next: 'second' }),
      end: { type: 'final' },
    },
  },
  { first: {}, second: { url: 'second' } },
);

const signIn = flowOf(
  {},
  {
    id: 'signInFlow',
    initial: 'form',
    states: { form: { ...over({ help: {} }), on: { submit: 'end' } }, end: { type: 'final' } },
  },
  { form: {}, help: {} },
);

/** Those of the coordinator that was started last. */
let checks: any[] = [];
const mayOpen = createMachine({
  context: { passes: false },
  entry: ({ self }) => checks.push(self),
  initial: 'asking',
  states: {
    asking: { on: { end: { target: 'ended', actions: assign({ passes: ({ event }) => event.passes }) } } },
    ended: { type: 'final' },
  },
  output: ({ context }) => context.passes,
});
const count = (key) => assign(({ context }: any) => ({ [key]: context[key] + 1 }));
const isOpen = ({ context }) => context.isOpen;
const unlessThree = { name: 'private', guard: ({ context, params }) => params.id !== 3 || context.isOpen };

const app = flowOf(
  { actors: { wizard, signIn, mayOpen } },
  {
    id: 'app',
    type: 'parallel',
    context: { isOpen: true, isDirty: false, isBusy: false, isSignedIn: false, results: 0, dismissals: 0 },
    on: {
      set: { actions: assign(({ event }: any) => ({ [event.flag]: event.value })) },
      dismissed: { actions: count('dismissals') },
    },
    states: {
      main: {
        type: 'parallel',
        states: {
          home: over({
            detail: over({ edit: { ...over({ colour: {} }), on: { save: 'idle' } } }),
            account: {},
            vault: {},
            wizard: { invoke: { src: 'wizard', onDone: { target: 'idle', actions: count('results') } } },
          }),
          library: {},
          extra: over({ extraPage: {} }),
          more: {},
        },
      },
      sheets: over({ menu: over({ about: {} }), player: {} }),
      alerts: over({ notice: {} }),
      auth: over({
        signIn: { invoke: { src: 'signIn', onDone: { target: 'idle', actions: assign({ isSignedIn: true }) } } },
      }),
    },
  },
  {
    main: {
      tabs: {
        home: 'Home',
        library: 'Library',
        extra: { title: 'Extra', shouldSelect: { name: 'closed', guard: isOpen } },
        more: { title: 'More', shouldSelect: { name: 'more', redirect: 'menu' } },
      },
    },
    home: { url: '/' },
    detail: { url: 'detail/:id', params: id, enter: unlessThree },
    edit: {
      url: 'edit',
      leave: {
        name: 'unsaved',
        guard: ({ context }) => !context.isDirty,
        confirm: { title: '?', stay: 'No', leave: 'Yes' },
      },
    },
    colour: { url: 'colour' },
    account: {
      url: 'account',
      enter: { name: 'signedOut', guard: ({ context }) => context.isSignedIn, divert: 'signIn' },
    },
    vault: { url: 'vault', enter: { check: 'mayOpen' } },
    wizard: { flow: 'wizard', url: 'wizard', onDismiss: { type: 'dismissed' } },
    library: { url: 'library', path: ['folder', 'note'] },
    folder: {
      url: 'folder/:id',
      params: id,
      enter: unlessThree,
      leave: { name: 'busy', guard: ({ context, params }) => params.id !== 2 || !context.isBusy },
    },
    note: { url: 'note/:id', params: id, path: [] },
    extra: { url: 'extra' },
    extraPage: { url: 'page' },
    menu: { present: 'sheet' },
    about: { leave: { name: 'busy', guard: ({ context }) => !context.isBusy } },
    player: { present: 'cover' },
    notice: { present: 'alert' },
    signIn: { flow: 'signIn', present: 'sheet' },
  },
);

/** The app that the array model describes, running. Its async guard ends when the test says so. */
export function startApp() {
  checks = [];
  const errors: unknown[] = [];
  const nav: any = createCoordinator(app, { onError: (error) => errors.push(error) });
  const flowFor = { next: wizard, finish: wizard, submit: signIn };
  return {
    nav,
    errors,
    send: (event) => nav.actorOf(flowFor[event.type] ?? app)?.send(event),
    endCheck: (passes) =>
      checks.findLast((check) => check.getSnapshot().status === 'active')?.send({ type: 'end', passes }),
    runningChecks: () => checks.filter((check) => check.getSnapshot().status === 'active').length,
  };
}
