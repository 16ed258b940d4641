import { defineFlow } from 'navchart';
import { assign, fromPromise, sendParent, setup } from 'xstate';
import { addressPicker } from './address-picker.ts';
import type { ProductId } from './products.ts';

export type Order = { items: ProductId[]; address: string };

const machine = setup({
  types: {
    input: {} as { items: ProductId[] },
    context: {} as Order & { orderNumber: number | null },
    events: {} as { type: 'placeOrder' } | { type: 'finish' },
  },
  actors: {
    addressPicker,
    // A real shop calls its server here.
    submitOrder: fromPromise<number, Order>(async () => 1001),
  },
  guards: {
    isComplete: ({ context }) => context.items.length > 0 && context.address !== '',
    isUntouched: ({ context }) => context.address === '',
    isPlaced: ({ context }) => context.orderNumber !== null,
  },
}).createMachine({
  id: 'checkout',
  context: ({ input }) => ({ items: input.items, address: '', orderNumber: null }),
  initial: 'delivery',
  states: {
    delivery: {
      initial: 'idle',
      states: {
        idle: { on: { placeOrder: { guard: 'isComplete', target: 'submitting' } } },
        pickAddress: {
          invoke: {
            src: 'addressPicker',
            onDone: { target: 'idle', actions: assign({ address: ({ event }) => event.output }) },
          },
        },
        submitting: {
          invoke: {
            src: 'submitOrder',
            input: ({ context }) => ({ items: context.items, address: context.address }),
            onDone: {
              target: '#placed',
              // Told now, not in the output: the last screen can be closed without pressing Done.
              actions: [assign({ orderNumber: ({ event }) => event.output }), sendParent({ type: 'orderPlaced' })],
            },
            onError: 'failed',
          },
        },
        failed: { on: { placeOrder: 'submitting' } },
      },
    },
    placed: { id: 'placed', on: { finish: 'finished' } },
    finished: { type: 'final' },
  },
});

export const checkout = defineFlow(machine, {
  delivery: {
    title: 'Checkout',
    leave: { guard: 'isUntouched', confirm: { title: 'Discard this order?', stay: 'Keep editing', leave: 'Discard' } },
  },
  pickAddress: { flow: 'addressPicker', present: 'sheet', url: 'address' },
  // A screen, not a mode, so that a leave guard can keep the user here until the server has answered.
  submitting: { title: 'Placing your order', enter: 'isComplete', leave: () => false, back: false },
  placed: { title: 'Order placed', url: 'placed', enter: 'isPlaced', back: false, returnable: false },
});
