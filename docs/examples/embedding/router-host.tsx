import { hostHistory } from 'navchart/browser';
import { NavigationView, useCoordinator } from 'navchart/react';
import 'navchart/style.css';
import { useEffect } from 'react';
import { Link, matchPath, Outlet, useBlocker, useLocation, type RouteObject } from 'react-router';
import { screens, shop } from './shop.tsx';

function Shop() {
  const coordinator = useCoordinator(shop, { history: hostHistory(), base: '/app' });

  const blocker = useBlocker(({ nextLocation }) => !matchPath('/app/*', nextLocation.pathname));
  useEffect(() => {
    if (blocker.state !== 'blocked') return undefined;
    let isCurrent = true;
    void coordinator.askToLeave().settled.then(({ status }) => {
      if (isCurrent) (status === 'done' ? blocker.proceed : blocker.reset)();
    });
    return () => void (isCurrent = false);
  }, [blocker, coordinator]);

  return <NavigationView coordinator={coordinator} screens={screens} style={{ height: '80dvh' }} />;
}

function Site() {
  return (
    <>
      <nav>
        <Link to="/pricing">Pricing</Link> <Link to="/app">Shop</Link> <Link to="/app/Teapot">Offer</Link>
      </nav>
      <Outlet />
      <footer>
        <code>{useLocation().pathname}</code>
      </footer>
    </>
  );
}

/** For `createBrowserRouter`. */
export const routes: RouteObject[] = [
  {
    Component: Site,
    children: [
      { path: '/', element: <h1>Welcome</h1> },
      { path: '/pricing', element: <h1>Pricing</h1> },
      { path: '/app/*', Component: Shop },
    ],
  },
];
