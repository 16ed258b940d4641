import * as v from 'valibot';

export const ProductId = v.picklist(['kettle', 'teapot', 'mug']);
export type ProductId = v.InferOutput<typeof ProductId>;

export const products: Record<ProductId, { name: string; price: number; related: ProductId[] }> = {
  kettle: { name: 'Kettle', price: 30, related: ['teapot', 'mug'] },
  teapot: { name: 'Teapot', price: 18, related: ['kettle', 'mug'] },
  mug: { name: 'Mug', price: 6, related: ['teapot'] },
};
