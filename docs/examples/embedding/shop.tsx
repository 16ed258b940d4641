import { defineFlow } from 'navchart';
import { Link, useFlow, useNavigation, type ScreenProps, type Screens } from 'navchart/react';
import * as v from 'valibot';
import { assign, setup } from 'xstate';

export const shop = defineFlow(
  setup({
    types: { context: {} as { note: string }, events: {} as { type: 'write'; note: string } },
  }).createMachine({
    id: 'products',
    context: { note: '' },
    on: { write: { actions: assign({ note: ({ event }) => event.note }) } },
    initial: 'idle',
    states: {
      idle: {},
      product: { exit: assign({ note: '' }), initial: 'idle', states: { idle: {}, reviews: {} } },
    },
  }),
  {
    products: { title: 'Products', url: '/' },
    product: {
      title: ({ params }) => params.name,
      url: ':name',
      params: v.object({ name: v.string() }),
      leave: {
        guard: ({ context }) => context.note === '',
        confirm: { title: 'Discard your note?', stay: 'Keep writing', leave: 'Discard' },
      },
    },
    reviews: { title: 'Reviews', url: 'reviews', present: 'sheet' },
  },
);

function Products() {
  const nav = useNavigation(shop);
  return <Link to={nav.link('product', { name: 'Kettle' })}>Kettle</Link>;
}

function Product({ params }: ScreenProps<typeof shop, 'product'>) {
  const nav = useNavigation(shop);
  const [note, send] = useFlow(shop, ({ context }) => context.note);
  return (
    <>
      <label>
        Gift note <input value={note} onChange={({ target }) => send({ type: 'write', note: target.value })} />
      </label>{' '}
      <Link to={nav.link('reviews')}>Reviews of {params.name}</Link>
    </>
  );
}

export const screens: Screens<typeof shop> = {
  products: Products,
  product: Product,
  reviews: () => <p>No reviews yet.</p>,
};
