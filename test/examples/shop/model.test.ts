import { explore, type Model } from 'navchart/testing';
import { expect, test } from 'vitest';
import { checkout } from '../../../docs/examples/shop/checkout.ts';
import { shop } from '../../../docs/examples/shop/shop.ts';

const model = {
  params: { product: [{ id: 'mug' }] },
  requests: {
    basket: [{ type: 'present', screen: 'checkout' }],
    delivery: [{ type: 'present', screen: 'pickAddress' }],
  },
  flows: {
    // Only the checkout sends `orderPlaced`, never a screen.
    shop: { events: { add: [{ id: 'mug' }], orderPlaced: [] } },
    checkout: { services: { submitOrder: { results: [1001], errors: [new Error('The server is down')] } } },
    addressPicker: { events: { pick: [{ address: '1 Mill Lane' }] } },
  },
} satisfies Model<typeof shop>;

test('every state of the shop is sound', () => {
  const report = explore(shop, {
    ...model,
    // A guest is signed out by a reload.
    lostOnReload: ['checkout'],
    invariants: {
      'an empty order is never sent': ({ has, contextOf }) =>
        !has('submitting') || contextOf(checkout)?.items.length !== 0,
      'only a signed-in shopper orders': ({ has, contextOf }) =>
        !has('submitting') || contextOf(shop)?.isSignedIn === true,
    },
  });
  expect(report.ok, report.summary).toBe(true);
});
