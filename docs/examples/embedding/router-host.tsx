// router-host.tsx
import { browserHistory } from 'navchart/browser';
import { NavigationView, useCoordinator } from 'navchart/react';
import 'navchart/style.css';
import { BrowserRouter, Link, Route, Routes } from 'react-router';
import { screens, shop } from './shop.tsx';

function Shop() {
  const coordinator = useCoordinator(shop, { history: browserHistory(), base: '/app' });
  return <NavigationView coordinator={coordinator} screens={screens} style={{ height: '80dvh' }} />;
}

export function Host() {
  return (
    <BrowserRouter>
      <nav>
        <Link to="/pricing">Pricing</Link> <Link to="/app">Shop</Link> <Link to="/app/Teapot">Offer</Link>
      </nav>
      <Routes>
        <Route path="/" element={<h1>Welcome</h1>} />
        <Route path="/pricing" element={<h1>Pricing</h1>} />
        <Route path="/app/*" element={<Shop />} />
      </Routes>
    </BrowserRouter>
  );
}
