// The plainest use: in the page, which Next.js mounts afresh for other params, and with nothing meant for hosts.
'use client';
import { browserHistory } from 'navchart/browser';
import { NavigationView, useCoordinator } from 'navchart/react';
import 'navchart/style.css';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { useState } from 'react';
import { screens, shop } from '../../../docs/examples/embedding/shop.tsx';

function Outlet() {
  const coordinator = useCoordinator(shop, { history: browserHistory(), base: '/outlet', url: usePathname() });
  return <NavigationView coordinator={coordinator} screens={screens} style={{ height: '70dvh' }} />;
}

export default function Page() {
  const [key, setKey] = useState(0);
  return (
    <>
      <Link href="/outlet/Teapot">Bargain</Link> <button onClick={() => setKey(key + 1)}>Start afresh</button>
      <Outlet key={key} />
    </>
  );
}
