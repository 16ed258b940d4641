import { createCoordinator, type ParamsOf } from 'navchart';
import { expectTypeOf, test } from 'vitest';
import '../../../docs/examples/shop/main.tsx';
import type { ProductId } from '../../../docs/examples/shop/products.ts';
import { shop } from '../../../docs/examples/shop/shop.ts';

const nav = createCoordinator(shop);

test('a product page needs a known product', () => {
  expectTypeOf<ParamsOf<typeof shop, 'product'>>().toEqualTypeOf<{ id: ProductId }>();
  // @ts-expect-error The params are missing.
  nav.push('product');
  // @ts-expect-error The shop sells no spoons.
  nav.push('product', { id: 'spoon' });
});

test("the picker's result is an address", async () => {
  const result = await nav.present('pickAddress').result;
  if (result.status === 'finished') expectTypeOf(result.output).toEqualTypeOf<string>();
});
