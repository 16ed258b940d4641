import { defineFlow } from 'navchart';
import { assign, fromCallback, setup } from 'xstate';

const page = window as any;

const machine = setup({
  types: { events: {} as { type: 'signIn' } | { type: 'type'; draft: string } },
  actors: {
    count: fromCallback(() => {
      page.running = (page.running ?? 0) + 1;
      return () => page.running--;
    }),
  },
}).createMachine({
  id: 'home',
  context: { isSignedIn: false, draft: '' },
  invoke: { src: 'count' },
  on: {
    signIn: { actions: assign({ isSignedIn: true }) },
    type: { actions: assign({ draft: ({ event }) => event.draft }) },
  },
  initial: 'idle',
  states: { idle: {}, editor: {} },
});

export const flow = defineFlow(machine, {
  home: { title: 'Home', url: '/' },
  editor: {
    title: 'Editor',
    url: 'editor',
    enter: ({ context }) => context.isSignedIn,
    leave: { guard: ({ context }) => !context.draft, confirm: { title: 'Leave?', stay: 'Stay', leave: 'Leave' } },
  },
});
