// A host with no blocker. Its router listens as Next.js's does: from the start, and only to events that have a state.
import { guardExits, hostHistory } from 'navchart/browser';
import { NavigationView, useCoordinator } from 'navchart/react';
import { useEffect, useState } from 'react';
import { screens, shop } from '../../../docs/examples/embedding/shop.tsx';

function Shop() {
  const coordinator = useCoordinator(shop, { history: hostHistory(), base: '/site/shop' });
  useEffect(() => guardExits(coordinator), [coordinator]);
  return <NavigationView coordinator={coordinator} screens={screens} style={{ height: '80dvh' }} />;
}

export function Site() {
  const [path, setPath] = useState(location.pathname);
  useEffect(() => {
    history.replaceState({}, '');
    addEventListener('popstate', ({ state }) => state && setPath(location.pathname));
  }, []);
  const link = (href: string, name: string) => (
    <a href={href} onClick={(event) => (event.preventDefault(), history.pushState({}, '', href), setPath(href))}>
      {name}
    </a>
  );
  return (
    <>
      {link('/site/shop', 'Shop')} {link('/site/pricing', 'Pricing')}
      {path.startsWith('/site/shop') ? <Shop /> : <h1>Site</h1>}
    </>
  );
}
