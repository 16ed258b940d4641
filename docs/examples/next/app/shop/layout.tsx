'use client';
import { guardExits, hostHistory } from 'navchart/browser';
import { NavigationView, useCoordinator } from 'navchart/react';
import 'navchart/style.css';
import { usePathname, useSearchParams } from 'next/navigation';
import { useEffect } from 'react';
import { screens, shop } from '../../../embedding/shop.tsx';

export default function Shop() {
  // The server has no address bar, so it renders this URL.
  const url = `${usePathname()}?${useSearchParams().toString()}`;
  const coordinator = useCoordinator(shop, { history: hostHistory(), base: '/shop', url });
  useEffect(() => guardExits(coordinator), [coordinator]);
  return <NavigationView coordinator={coordinator} screens={screens} style={{ height: '80dvh' }} />;
}
