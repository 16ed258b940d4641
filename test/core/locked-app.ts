// An app that asks for a PIN: on the way to a screen, to a flow with a draft, and to a job.
import { createCoordinator, defineFlow } from 'navchart';
import * as v from 'valibot';
import { assign, fromPromise, setup } from 'xstate';

export const pin = defineFlow(
  setup({}).createMachine({
    id: 'pinFlow',
    initial: 'digits',
    states: { digits: { on: { accept: 'accepted' } }, accepted: { type: 'final' } },
  }),
  { digits: {} },
);

export const transfer = defineFlow(
  setup({ types: { context: {} as { sum: number }, output: {} as number } }).createMachine({
    id: 'transferFlow',
    context: { sum: 0 },
    initial: 'amount',
    states: {
      amount: {
        initial: 'idle',
        on: { type: { actions: assign({ sum: 500 }) }, send: 'sent' },
        states: { idle: {}, review: {} },
      },
      sent: { type: 'final' },
    },
    output: ({ context }) => context.sum,
  }),
  { amount: {}, review: { enter: ({ context }) => context.sum > 0 } },
  { keep: { sum: v.number() } },
);

export function lockedApp({ isOpen = false, transferUrl = 'transfer' as string | null, ...options }: any = {}) {
  const started: string[] = [];
  const job = (name: string) => fromPromise(() => (started.push(name), new Promise(() => {})));
  const loader = defineFlow(
    setup({ actors: { load: job('load') } }).createMachine({ id: 'statement', invoke: { src: 'load' } }),
    { statement: {} },
  );
  const behindPin = { guard: 'isOpen', divert: 'pin' } as const;
  const flow = defineFlow(
    setup({
      types: { context: {} as { isOpen: boolean } },
      actors: { pin, transfer, loader, pay: job('pay') },
      guards: { isOpen: ({ context }) => context.isOpen },
      actions: { open: assign({ isOpen: true }) },
    }).createMachine({
      id: 'bank',
      type: 'parallel',
      context: { isOpen },
      states: {
        home: {
          initial: 'idle',
          states: {
            idle: { on: { pay: 'paying', read: 'statements' } },
            cards: {},
            vault: {},
            paying: { invoke: { src: 'pay', onDone: 'idle' } },
            statements: { invoke: { src: 'loader' } },
          },
        },
        sheets: { initial: 'idle', states: { idle: {}, transfer: { invoke: { src: 'transfer' } } } },
        lock: {
          initial: 'idle',
          states: { idle: {}, key: {}, pin: { invoke: { src: 'pin', onDone: { target: 'idle', actions: 'open' } } } },
        },
      },
    }),
    {
      home: { url: '/' },
      cards: { url: 'cards', enter: behindPin },
      vault: { url: 'vault', enter: { guard: 'isOpen', divert: 'key' } },
      paying: { enter: behindPin },
      statements: { flow: 'loader', enter: behindPin },
      transfer: { flow: 'transfer', present: 'sheet', url: transferUrl ?? undefined, enter: behindPin },
      key: { present: 'cover' },
      pin: { flow: 'pin', present: 'cover' },
    },
  );
  const nav = createCoordinator(flow, options);
  return { nav, started, enterPin: () => nav.actorOf(pin)!.send({ type: 'accept' }) };
}
