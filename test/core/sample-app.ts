import { createCoordinator, defineFlow, navigate, type CoordinatorOptions, type Stack, type Tree } from 'navchart';
import * as v from 'valibot';
import { assign, fromPromise, setup } from 'xstate';

export const question = { title: 'Discard changes?', stay: 'Keep editing', leave: 'Discard' };

export const editor = defineFlow(
  setup({
    types: {
      context: {} as { saved: string; draft: string },
      events: {} as { type: 'type'; text: string } | { type: 'save' } | { type: 'edit' },
    },
    guards: { isSaved: ({ context }) => context.saved === context.draft },
  }).createMachine({
    id: 'editor',
    context: { saved: 'a', draft: 'a' },
    initial: 'month',
    states: {
      month: {
        initial: 'idle',
        states: {
          idle: { on: { edit: 'edit' } },
          edit: {
            entry: assign({ draft: ({ context }) => context.saved }),
            on: {
              type: { actions: assign({ draft: ({ event }) => event.text }) },
              save: { target: 'idle', actions: assign({ saved: ({ context }) => context.draft }) },
            },
            initial: 'idle',
            states: { idle: {}, colour: {} },
          },
        },
      },
    },
  }),
  {
    month: { title: ({ context }) => `Calendar ${context.saved}`, url: '' },
    edit: { title: 'Edit', url: 'edit', leave: { guard: 'isSaved', confirm: question } },
    colour: { title: 'Colour', url: 'colour' },
  },
  { keep: { draft: v.string() } },
);

export const wizard = defineFlow(
  setup({
    types: {
      context: {} as { name: string; password: string; isCreated: boolean },
      events: {} as { type: 'next'; name?: string; password?: string },
      output: {} as { name: string },
    },
    guards: { hasName: ({ context }) => context.name !== '', isCreated: ({ context }) => context.isCreated },
  }).createMachine({
    id: 'wizard',
    context: { name: '', password: '', isCreated: false },
    initial: 'first',
    states: {
      first: {
        initial: 'idle',
        states: {
          idle: {
            on: {
              next: {
                target: 'second',
                actions: assign(({ event }) => ({ name: event.name ?? 'Ada', password: event.password ?? '' })),
              },
            },
          },
          second: { on: { next: { target: '#welcome', actions: assign({ isCreated: true }) } } },
        },
      },
      welcome: { id: 'welcome', on: { next: 'done' } },
      done: { type: 'final' },
    },
    output: ({ context }) => ({ name: context.name }),
  }),
  {
    first: { title: 'First' },
    second: { title: 'Second', url: 'second', enter: 'hasName' },
    welcome: { title: 'Welcome', enter: 'isCreated', back: false, returnable: false },
  },
  { keep: { name: v.string() } },
);

type AppEvent = { type: 'signOut' | 'signIn' | 'cancelled' | 'openAccount' } | { type: 'openFolder'; name: string };

export const app = defineFlow(
  setup({
    types: { context: {} as { user: string | undefined; dismissals: number }, events: {} as AppEvent },
    actors: { editor, wizard, mayOpen: fromPromise(async (): Promise<boolean> => true) },
    guards: { isSignedIn: ({ context }) => context.user !== undefined },
  }).createMachine({
    id: 'app',
    type: 'parallel',
    context: { user: undefined, dismissals: 0 },
    on: {
      signIn: { actions: assign({ user: 'Ada' }) },
      signOut: { actions: assign({ user: undefined }) },
      cancelled: { actions: assign({ dismissals: ({ context }) => context.dismissals + 1 }) },
      openFolder: {
        actions: navigate(({ event }) => ({
          type: 'push',
          screen: 'folder',
          params: { name: event.name },
          tab: 'library',
        })),
      },
    },
    states: {
      main: {
        type: 'parallel',
        states: {
          home: {
            initial: 'idle',
            states: {
              idle: { on: { openAccount: 'account' } },
              account: {},
              vault: {},
              search: {},
              missing: {},
              inline: { invoke: { src: 'wizard' } },
            },
          },
          calendar: { invoke: { src: 'editor' } },
          library: {},
          more: {},
        },
      },
      sheet: {
        initial: 'idle',
        states: {
          idle: {},
          menu: { initial: 'idle', states: { idle: {}, about: {}, notice: {} } },
          signUp: {
            invoke: {
              src: 'wizard',
              onDone: { target: 'idle', actions: assign({ user: ({ event }) => event.output.name }) },
            },
          },
        },
      },
    },
  }),
  {
    main: {
      tabs: {
        home: 'Home',
        calendar: { title: 'Calendar', url: 'calendar' },
        library: 'Library',
        more: { title: 'More', shouldSelect: { name: 'moreIsASheet', redirect: 'menu' } },
      },
    },
    home: { title: 'Home', url: '/' },
    account: { title: 'Account', url: 'account', enter: { guard: 'isSignedIn', divert: 'signUp' } },
    vault: { title: 'Vault', url: 'vault', enter: { check: 'mayOpen' } },
    search: { url: 'search?q&page', params: v.object({ q: v.optional(v.string()), page: v.optional(v.number()) }) },
    missing: { title: 'Page not found', url: '*' },
    inline: { flow: 'wizard', url: 'inline' },
    library: { title: 'Library', url: 'library', path: ['folder', 'note'] },
    folder: { title: ({ params }) => params.name, url: ':name', params: v.object({ name: v.string() }) },
    note: { url: '?note', params: v.object({ note: v.number() }), path: [] },
    menu: { title: 'More', present: 'sheet' },
    about: { title: 'About' },
    notice: { title: 'Notice', present: 'alert' },
    signUp: { flow: 'wizard', present: 'sheet', url: 'sign-up', onDismiss: { type: 'cancelled' } },
  },
);

function stackText({ entries }: Stack): string {
  return entries
    .map((entry) => {
      if (entry.type === 'tabs') return stackText(entry.tabs.find(({ name }) => name === entry.selected)!.stack);
      const params = Object.values(entry.params);
      return params.length ? `${entry.name}(${params.join()})` : entry.name;
    })
    .join(' > ');
}

/** What the user sees: the selected stack, then each presentation's. */
export function shown(source: { getTree(): Tree } | Tree): string {
  const tree = 'getTree' in source ? source.getTree() : source;
  return [tree.stack, ...tree.presentations.map(({ stack }) => stack)].map(stackText).join(' | ');
}

export function tabStack(coordinator: { getTree(): Tree }, tab: string): string {
  const [tabs] = coordinator.getTree().stack.entries;
  return tabs?.type === 'tabs' ? stackText(tabs.tabs.find(({ name }) => name === tab)!.stack) : '';
}

/** The sample app, running, with what it reported and published. */
export function run(options: CoordinatorOptions<typeof app> = {}, flow = app) {
  const errors: { error: unknown; kind: string }[] = [];
  const trees: string[] = [];
  const nav = createCoordinator(flow, { onError: (error, { kind }) => errors.push({ error, kind }), ...options });
  nav.subscribe((tree) => trees.push(shown(tree)));
  const type = (text: string) => nav.actorOf(editor)!.send({ type: 'type', text });
  const next = (times = 1) => {
    for (let i = 0; i < times; i++) nav.actorOf(wizard)!.send({ type: 'next' });
  };
  return { nav, errors, trees, type, next };
}

export const done = { status: 'done' };
