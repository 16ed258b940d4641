// Reporting a post. Any screen that shows one can start this, on its own stack, and other screens can go over it.
import { defineFlow } from 'navchart';
import * as v from 'valibot';
import { assign, fromPromise, setup } from 'xstate';
import { write } from './api.ts';

export const REASONS = ['Spam', 'Abuse', 'Something else'] as const;
type Reason = (typeof REASONS)[number];

export interface Report {
  readonly handle: string;
  readonly id: number;
  readonly reason: Reason | null;
  readonly note: string;
}

/** How a report is stored among the user's choices. */
export const asChoice = ({ id, reason, note }: Report) => ({ key: `report:${id}`, value: `${reason}: ${note}` });

const machine = setup({
  types: {
    input: {} as Pick<Report, 'handle' | 'id'>,
    context: {} as Report,
    events: {} as
      | { type: 'pick'; reason: Reason }
      | { type: 'edit'; note: string }
      | { type: 'send' }
      | { type: 'done' },
    output: {} as Report,
  },
  actors: { sendReport: fromPromise<void, Report>(({ input }) => write({ type: 'choice', ...asChoice(input) })) },
}).createMachine({
  id: 'reportFlow',
  context: ({ input }) => ({ ...input, reason: null, note: '' }),
  initial: 'reportReason',
  states: {
    reportReason: {
      initial: 'idle',
      states: {
        idle: { on: { pick: { target: 'reportNote', actions: assign({ reason: ({ event }) => event.reason }) } } },
        reportNote: {
          initial: 'idle',
          on: { edit: { actions: assign({ note: ({ event }) => event.note }) } },
          states: {
            idle: { on: { send: 'sending' } },
            sending: {
              tags: 'busy',
              invoke: { src: 'sendReport', input: ({ context }) => context, onDone: '#reportSent', onError: 'failed' },
            },
            failed: { tags: 'failed', on: { send: 'sending' } },
          },
        },
      },
    },
    reportSent: { id: 'reportSent', on: { done: 'closed' } },
    closed: { type: 'final' },
  },
  output: ({ context }) => context,
});

export const reportFlow = defineFlow(
  machine,
  {
    reportReason: {
      title: 'Report post',
      leave: {
        guard: ({ context }) => !context.note.trim(),
        confirm: { title: 'Discard this report?', stay: 'Keep it', leave: 'Discard' },
      },
    },
    reportNote: { title: 'Anything to add?', url: 'note', enter: ({ context }) => !!context.reason },
    reportSent: { title: 'Report sent', back: false, returnable: false, finish: { type: 'done' } },
  },
  { keep: { reason: v.nullable(v.picklist(REASONS)), note: v.string() } },
);
