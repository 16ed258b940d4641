// shop.tsx
import { defineFlow } from 'navchart';
import { Link, useNavigation, type ScreenProps, type Screens } from 'navchart/react';
import * as v from 'valibot';
import { setup } from 'xstate';

export const shop = defineFlow(
  setup({}).createMachine({
    id: 'products',
    initial: 'idle',
    states: { idle: {}, product: { initial: 'idle', states: { idle: {}, reviews: {} } } },
  }),
  {
    products: { title: 'Products', url: '/' },
    product: { title: ({ params }) => params.name, url: ':name', params: v.object({ name: v.string() }) },
    reviews: { title: 'Reviews', url: 'reviews', present: 'sheet' },
  },
);

function Products() {
  const nav = useNavigation(shop);
  return <Link to={nav.link('product', { name: 'Kettle' })}>Kettle</Link>;
}

function Product({ params }: ScreenProps<typeof shop, 'product'>) {
  const nav = useNavigation(shop);
  return <Link to={nav.link('reviews')}>Reviews of {params.name}</Link>;
}

export const screens: Screens<typeof shop> = {
  products: Products,
  product: Product,
  reviews: () => <p>No reviews yet.</p>,
};
