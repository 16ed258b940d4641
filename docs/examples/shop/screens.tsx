import { Link, useFlow, useNavigation, type ScreenProps, type Screens } from 'navchart/react';
import { Addresses } from './addresses.tsx';
import { checkout } from './checkout.ts';
import { ProductId, products } from './products.ts';
import { shop } from './shop.ts';

function ProductList({ ids }: { ids: readonly ProductId[] }) {
  const nav = useNavigation(shop);
  return (
    <ul>
      {ids.map((id) => (
        <li key={id}>
          <Link to={nav.link('product', { id })}>{products[id].name}</Link> £{products[id].price}
        </li>
      ))}
    </ul>
  );
}

function Product({ params: { id } }: ScreenProps<typeof shop, 'product'>) {
  const [isInBasket, send] = useFlow(shop, ({ context }) => context.items.includes(id));
  return (
    <>
      <button onClick={() => send({ type: 'add', id })}>Add to basket</button>
      <p role="status">{isInBasket && 'In your basket'}</p>
      <h2>Goes well with</h2>
      <ProductList ids={products[id].related} />
    </>
  );
}

function Basket() {
  const nav = useNavigation(shop);
  const [items] = useFlow(shop, ({ context }) => context.items);
  if (items.length === 0) return <p>Your basket is empty.</p>;
  return (
    <>
      <ProductList ids={items} />
      <button onClick={() => nav.present('checkout')}>Check out</button>
    </>
  );
}

function SignIn() {
  const [, send] = useFlow(shop);
  return <button onClick={() => send({ type: 'signIn' })}>Sign in as a guest</button>;
}

function Delivery() {
  const nav = useNavigation(checkout);
  const [state, send] = useFlow(checkout);
  return (
    <>
      <p>{state.context.address || 'No address yet.'}</p>
      <button onClick={() => nav.present('pickAddress')}>Choose an address</button>{' '}
      <button disabled={!state.can({ type: 'placeOrder' })} onClick={() => send({ type: 'placeOrder' })}>
        Place order
      </button>
      {state.matches({ delivery: 'failed' }) && <p role="alert">The order did not go through. Try again.</p>}
    </>
  );
}

function Placed() {
  const [{ context }, send] = useFlow(checkout);
  return (
    <>
      <p>
        Order {context.orderNumber} is on its way to {context.address}.
      </p>
      <button onClick={() => send({ type: 'finish' })}>Done</button>
    </>
  );
}

export const screens: Screens<typeof shop> = {
  catalogue: () => <ProductList ids={ProductId.options} />,
  product: Product,
  basket: Basket,
  signIn: SignIn,
  delivery: Delivery,
  addresses: Addresses,
  submitting: () => <p>One moment…</p>,
  placed: Placed,
  notFound: () => <p>The shop has no such page.</p>,
};
