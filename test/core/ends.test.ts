import { createCoordinator, defineFlow } from 'navchart';
import { memoryHistory, savedState } from 'navchart/browser';
import { expect, test } from 'vitest';
import { setup } from 'xstate';
import { fakeStorage } from '../machines/fake-app.ts';
import { done, shown } from './sample-app.ts';

const order = defineFlow(setup({}).createMachine({ id: 'basket' }), {
  basket: { path: ['step', 'placed', 'receipt'] },
  step: {},
  placed: { returnable: false },
  receipt: {},
});

const shop = defineFlow(
  setup({ actors: { order } }).createMachine({
    id: 'shop',
    initial: 'idle',
    states: { idle: {}, order: { invoke: { src: 'order' } } },
  }),
  { shop: { url: '/' }, order: { flow: 'order', present: 'sheet' } },
);

function placeOrder(options = {}) {
  const nav = createCoordinator(shop, options);
  nav.present('order');
  nav.push('step');
  nav.push('placed');
  return nav;
}

test('no verb returns from the end of a flow that lies on a path, and the screens above the end still pop', () => {
  const nav = placeOrder();
  nav.push('receipt');
  for (const receipt of [nav.pop(2), nav.popTo('step'), nav.popToRoot(), nav.setPath([{ screen: 'step' }])]) {
    expect(receipt.outcome).toEqual({ status: 'refused', guard: 'returnable' });
  }
  expect(nav.pop().outcome).toEqual(done);
  expect(shown(nav)).toBe('shop | basket > step > placed');
});

test('Back from an end on a path closes the flow', () => {
  const nav = placeOrder();
  expect(nav.back().outcome).toEqual(done);
  expect(shown(nav)).toBe('shop');
});

test.each([[[]], [['receipt']]] as const)('a reload closes a flow whose path holds its end, under %j', (above) => {
  const storage = fakeStorage();
  const page = () => ({ history: memoryHistory(), restore: savedState({ storage }) });
  const nav = placeOrder(page());
  for (const screen of above) nav.push(screen);
  nav.stop();
  expect(Object.keys(storage.items)).toHaveLength(1);
  expect(shown(createCoordinator(shop, page()))).toBe('shop');
});
