// An app with a flow that its paths list.
import { createCoordinator, defineFlow, frontEntry, type CoordinatorOptions } from 'navchart';
import * as v from 'valibot';
import { assign, fromCallback, setup } from 'xstate';

/** The ids of the reports whose service is running. */
export const watching: number[] = [];

export const reportFlow = defineFlow(
  setup({
    types: {
      input: {} as { id: number },
      context: {} as { id: number; text: string },
      events: {} as { type: 'type'; text: string } | { type: 'next' | 'send' },
      output: {} as string,
    },
    actors: {
      watch: fromCallback<{ type: string }, number>(({ input }) => {
        watching.push(input);
        return () => void watching.splice(watching.indexOf(input), 1);
      }),
    },
  }).createMachine({
    id: 'reportFlow',
    context: ({ input }) => ({ id: input.id, text: '' }),
    invoke: { src: 'watch', input: ({ context }) => context.id },
    on: { type: { actions: assign({ text: ({ event }) => event.text }) }, send: '.sent' },
    initial: 'reason',
    states: {
      reason: { initial: 'idle', states: { idle: { on: { next: 'comment' } }, comment: {} } },
      sent: { type: 'final' },
    },
    output: ({ context }) => `${context.id}:${context.text}`,
  }),
  {
    reason: {
      title: ({ context }) => `Report ${context.id}`,
      leave: { guard: ({ context }) => context.text !== 'unsaved', confirm: { title: '?', stay: 'No', leave: 'Yes' } },
    },
    comment: { url: 'comment', enter: ({ context }) => context.id !== 13 },
  },
  { keep: { text: v.string() } },
);

export const machine = setup({
  types: {
    context: {} as { log: string[]; isMember: boolean },
    events: {} as { type: 'reported'; text: string } | { type: 'gaveUp' | 'signOut' | 'reset' },
  },
  actors: { reportFlow },
}).createMachine({
  id: 'app',
  context: { log: [], isMember: true },
  on: {
    reported: { actions: assign({ log: ({ context, event }) => [...context.log, event.text] }) },
    gaveUp: { actions: assign({ log: ({ context }) => [...context.log, 'gave up'] }) },
    signOut: { actions: assign({ isMember: false }) },
  },
  type: 'parallel',
  states: {
    home: { initial: 'idle', states: { idle: {}, settings: {} } },
    search: { initial: 'results', states: { results: { on: { reset: { target: 'results', reenter: true } } } } },
  },
});

export const app = defineFlow(machine, {
  app: { tabs: { home: 'Home', search: 'Search' } },
  home: { route: '/', path: ['post', 'report'] },
  results: { route: '/search', path: ['post', 'report'] },
  settings: { route: '/settings' },
  post: { route: '/post/:id', params: v.object({ id: v.number() }), load: async ({ params }) => params.id },
  report: {
    flow: 'reportFlow',
    route: '/post/:id/report',
    params: v.object({ id: v.number() }),
    under: 'post',
    enter: ({ context }) => context.isMember,
    onDone: ({ output }) => ({ type: 'reported', text: output }),
    onDismiss: { type: 'gaveUp' },
  },
});

export function run(options: CoordinatorOptions<typeof app> = {}) {
  watching.length = 0;
  const onError = (error: unknown): void => void errors.push(error);
  const errors: unknown[] = [];
  const nav = createCoordinator(app, { onError, ...options });
  const report = () => nav.actorOf(reportFlow)!;
  return {
    nav,
    errors,
    report,
    front: () => frontEntry(nav.getTree())!,
    log: () => nav.actor.getSnapshot().context.log,
  };
}
