import { revalidatePath } from 'next/cache';
import { cookies } from 'next/headers';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Footer } from './footer.tsx';

const countItems = async () => Number((await cookies()).get('basket')?.value ?? 0);

async function addToBasket() {
  'use server';
  (await cookies()).set('basket', String((await countItems()) + 1));
  revalidatePath('/', 'layout');
}

export const metadata = { title: 'Host', icons: 'data:,' };

export default async function Site({ children }: { children: ReactNode }) {
  return (
    <html lang="en" style={{ fontFamily: 'system-ui', colorScheme: 'light dark' }}>
      <body>
        <nav>
          <Link href="/pricing">Pricing</Link> <Link href="/shop">Shop</Link> <Link href="/shop/Teapot">Offer</Link>
        </nav>
        {children}
        <form action={addToBasket}>
          <button>Add to basket</button> <output aria-label="Basket">{await countItems()}</output>
        </form>
        <Footer />
      </body>
    </html>
  );
}
