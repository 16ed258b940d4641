import { defineFlow } from 'navchart';
import * as v from 'valibot';
import { assign, setup } from 'xstate';
import { checkout } from './checkout.ts';
import { ProductId, products } from './products.ts';

const machine = setup({
  types: {
    context: {} as { items: ProductId[]; isSignedIn: boolean },
    events: {} as { type: 'add'; id: ProductId } | { type: 'signIn' } | { type: 'orderPlaced' },
  },
  actors: { checkout },
  guards: { isSignedIn: ({ context }) => context.isSignedIn },
}).createMachine({
  id: 'shop',
  type: 'parallel',
  context: { items: [], isSignedIn: false },
  on: {
    add: { actions: assign({ items: ({ context, event }) => [...new Set([...context.items, event.id])] }) },
    orderPlaced: { actions: assign({ items: [] }) },
  },
  states: {
    main: {
      type: 'parallel',
      states: {
        catalogue: { initial: 'idle', states: { idle: {}, notFound: {} } },
        basket: {
          initial: 'idle',
          states: {
            idle: {},
            checkout: { invoke: { src: 'checkout', input: ({ context }) => ({ items: context.items }) } },
          },
        },
      },
    },
    sheets: {
      initial: 'idle',
      states: { idle: {}, signIn: { on: { signIn: { target: 'idle', actions: assign({ isSignedIn: true }) } } } },
    },
  },
});

export const shop = defineFlow(
  machine,
  {
    main: { tabs: { catalogue: 'Catalogue', basket: 'Basket' } },
    catalogue: { title: 'Catalogue', url: '/', path: ['product'] },
    basket: { title: 'Basket', url: 'basket', path: ['product'] },
    product: {
      url: 'product/:id',
      params: v.object({ id: ProductId }),
      title: ({ params }) => products[params.id].name,
    },
    checkout: { flow: 'checkout', present: 'cover', url: 'checkout', enter: { guard: 'isSignedIn', divert: 'signIn' } },
    signIn: { title: 'Sign in', present: 'sheet' },
    notFound: { title: 'Page not found', url: '*' },
  },
  { keep: { items: v.array(ProductId) } },
);
