// shop-page.tsx
import { browserHistory } from 'navchart/browser';
import { NavigationView, useCoordinator } from 'navchart/react';
import { screens, shop } from './shop.tsx';

/** The server gives the request's URL. In the browser it comes from the address bar. */
export function ShopPage({ url }: { url?: string }) {
  const coordinator = useCoordinator(shop, url === undefined ? { history: browserHistory() } : { url });
  return <NavigationView coordinator={coordinator} screens={screens} style={{ height: '100dvh' }} />;
}
