// A small app with one of everything that the view can show.
import { defineFlow } from 'navchart';
import * as v from 'valibot';
import { assign, setup } from 'xstate';

export const compose = defineFlow(
  setup({
    types: {
      context: {} as { draft: { text: string } | null; isLocked: boolean },
      events: {} as { type: 'type'; text: string } | { type: 'lock' | 'clear' | 'next' | 'send' },
    },
    guards: { isEmpty: ({ context }) => !context.draft?.text, isUnlocked: ({ context }) => !context.isLocked },
  }).createMachine({
    id: 'compose',
    context: { draft: { text: '' }, isLocked: false },
    initial: 'write',
    states: {
      write: {
        on: {
          type: { actions: assign({ draft: ({ event }) => ({ text: event.text }) }) },
          lock: { actions: assign({ isLocked: true }) },
          clear: { actions: assign({ draft: null }) },
          send: { target: 'sent', actions: assign({ draft: null }) },
        },
        initial: 'idle',
        states: { idle: { on: { next: 'preview' } }, preview: {}, notice: {} },
      },
      sent: { type: 'final' },
    },
  }),
  {
    write: {
      title: 'Write',
      leave: [
        'isUnlocked',
        {
          guard: 'isEmpty',
          confirm: { title: 'Discard changes?', message: 'The text is lost.', stay: 'Keep editing', leave: 'Discard' },
        },
      ],
    },
    preview: { title: 'Preview', url: 'preview' },
    notice: { title: 'Notice', present: 'alert' },
  },
);

export const app = defineFlow(
  setup({
    types: { context: {} as { count: number }, events: {} as { type: 'count' } },
    actors: { compose },
  }).createMachine({
    id: 'app',
    type: 'parallel',
    context: { count: 0 },
    on: { count: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
    states: {
      main: { type: 'parallel', states: { home: {}, files: {}, mail: {}, more: {} } },
      over: { initial: 'idle', states: { idle: {}, menu: {}, player: {}, message: { invoke: { src: 'compose' } } } },
    },
  }),
  {
    main: {
      tabs: {
        home: 'Home',
        files: 'Files',
        mail: 'Mail',
        more: { title: 'More', shouldSelect: { redirect: 'menu' } },
      },
    },
    home: { title: 'Home', url: '/', path: ['item', 'locked', 'end', 'extra', 'tally', 'long', 'search', 'article'] },
    long: { title: 'Long', url: 'long' },
    article: { title: 'Article', url: 'article' },
    search: {
      title: 'Search',
      url: 'search?q&page',
      params: v.object({ q: v.optional(v.string()), page: v.optional(v.number()) }),
    },
    tally: { title: ({ context }) => `Tally ${context.count}` },
    item: { title: ({ params }) => `Item ${params.id}`, url: 'item/:id', params: v.object({ id: v.number() }) },
    locked: { title: 'Locked', leave: () => false },
    end: { title: 'End', back: false },
    extra: { title: 'Extra', url: 'extra' },
    files: { title: 'Files', url: 'files', split: 2, path: ['folder'] },
    folder: { title: ({ params }) => params.name, url: ':name', params: v.object({ name: v.string() }) },
    mail: { title: 'Mail', url: 'mail', split: 3, path: ['box'] },
    box: { title: ({ params }) => params.name, url: ':name', params: v.object({ name: v.string() }) },
    menu: { title: 'More', present: 'sheet', url: 'more' },
    player: { title: 'Player', present: 'cover' },
    message: { flow: 'compose', present: 'sheet', url: 'write' },
  },
);
