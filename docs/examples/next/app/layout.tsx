import { revalidatePath } from 'next/cache';
import { cookies } from 'next/headers';
import Link from 'next/link';
import { Suspense, type ReactNode } from 'react';
import { BasketForm } from './basket-form.tsx';
import { Footer } from './footer.tsx';

const countItems = async () => Number((await cookies()).get('basket')?.value ?? 0);

async function addToBasket() {
  'use server';
  (await cookies()).set('basket', String((await countItems()) + 1));
  revalidatePath('/', 'layout');
}

export const metadata = { title: 'Host', icons: 'data:,' };

async function Basket() {
  return (
    <BasketForm add={addToBasket}>
      <button>Add to basket</button> <output aria-label="Basket">{await countItems()}</output>
    </BasketForm>
  );
}

export default function Site({ children }: { children: ReactNode }) {
  return (
    <html lang="en" style={{ fontFamily: 'system-ui', colorScheme: 'light dark' }}>
      <body>
        <nav>
          <Link href="/pricing">Pricing</Link> <Link href="/shop">Shop</Link> <Link href="/shop/Teapot">Offer</Link>
        </nav>
        {/* What depends on the request, as the URL does, must be in a Suspense under `cacheComponents`. */}
        <Suspense>
          {children}
          <Basket />
          <Footer />
        </Suspense>
      </body>
    </html>
  );
}
