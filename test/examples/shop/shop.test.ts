import { createCoordinator, frontEntry, type Coordinator } from 'navchart';
import { savedState } from 'navchart/browser';
import { expect, test, vi } from 'vitest';
import { fromPromise } from 'xstate';
import { addressPicker } from '../../../docs/examples/shop/address-picker.ts';
import { checkout, type Order } from '../../../docs/examples/shop/checkout.ts';
import { shop } from '../../../docs/examples/shop/shop.ts';

const front = (nav: Coordinator<typeof shop>) => frontEntry(nav.getTree())?.name;
const basketOf = (nav: Coordinator<typeof shop>) => nav.actor.getSnapshot().context.items;

/** A signed-in shopper at the checkout, with a mug and an address. */
function readyToOrder(submit = async (_order: Order) => 7) {
  const submitOrder = fromPromise<number, Order>(({ input }) => submit(input));
  const flow = shop.provide({ actors: { checkout: checkout.provide({ actors: { submitOrder } }) } });

  const nav = createCoordinator(flow, { url: '/basket' });
  nav.actor.send({ type: 'add', id: 'mug' });
  nav.present('checkout');
  nav.actor.send({ type: 'signIn' });
  const { result } = nav.present('pickAddress');
  nav.actorOf(addressPicker)?.send({ type: 'pick', address: '1 Mill Lane' });
  return { nav, picked: result, placeOrder: () => nav.actorOf(checkout)?.send({ type: 'placeOrder' }) };
}

test('products push products, and each tab keeps its own', () => {
  const nav = createCoordinator(shop);
  for (let count = 0; count < 50; count++) nav.push('product', { id: 'mug' });
  nav.select('basket');
  nav.push('product', { id: 'kettle' });
  expect(nav.getUrl()).toBe('/basket/product/kettle');
  nav.select('catalogue');
  expect(nav.getUrl()).toBe('/product/mug'.repeat(50));
});

test('a link to an unknown product shows the not-found page', () => {
  expect(front(createCoordinator(shop, { url: '/product/spoon' }))).toBe('notFound');
});

test('closing sign-in refuses the checkout', async () => {
  const nav = createCoordinator(shop, { url: '/basket' });
  const { settled } = nav.present('checkout');
  expect(front(nav)).toBe('signIn');
  nav.dismiss();
  expect(await settled).toEqual({ status: 'refused', guard: 'isSignedIn' });
  expect(front(nav)).toBe('basket');
});

test('the picker returns its address', async () => {
  expect(await readyToOrder().picked).toEqual({ status: 'finished', output: '1 Mill Lane' });
});

test('leaving with an address chosen asks first', () => {
  const { nav } = readyToOrder();
  nav.dismiss();
  expect(nav.getTree().held?.type).toBe('question');
  nav.answer(false);
  expect(front(nav)).toBe('delivery');
  nav.dismiss();
  nav.answer(true);
  expect(front(nav)).toBe('basket');
  expect(basketOf(nav)).toEqual(['mug']);
});

test('an order is sent once, empties the basket and cannot be returned to', async () => {
  const submit = vi.fn(async () => 7);
  const { nav, placeOrder } = readyToOrder(submit);
  placeOrder();
  expect(nav.dismiss().outcome?.status).toBe('refused');
  await expect.poll(() => front(nav)).toBe('placed');
  expect(basketOf(nav)).toEqual([]);

  nav.go('submitting');
  expect(front(nav)).toBe('placed');
  expect(submit.mock.calls).toEqual([[{ items: ['mug'], address: '1 Mill Lane' }]]);
});

test('a failed order keeps the basket and can be tried again', async () => {
  const { nav, placeOrder } = readyToOrder(vi.fn(async () => 7).mockRejectedValueOnce(new Error('down')));
  placeOrder();
  await expect.poll(() => front(nav)).toBe('delivery');
  expect(basketOf(nav)).toEqual(['mug']);
  placeOrder();
  await expect.poll(() => front(nav)).toBe('placed');
});

test('the basket outlives the coordinator', () => {
  const data = new Map<string, string>();
  const storage = { getItem: (key: string) => data.get(key) ?? null, setItem: data.set.bind(data) };
  const first = createCoordinator(shop, { restore: savedState({ storage }) });
  first.actor.send({ type: 'add', id: 'teapot' });
  first.stop();
  expect(basketOf(createCoordinator(shop, { restore: savedState({ storage }) }))).toEqual(['teapot']);
});
