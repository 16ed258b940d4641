import { createCoordinator } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { lazyScreen, NavigationView, type Screens } from 'navchart/react';
import 'navchart/style.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { app } from './flow.ts';
import { Customer, Details, Invoices } from './pages/customer.tsx';
import { Login, NotFound } from './pages/outside.tsx';
import { Overview, Shell } from './pages/shell.tsx';
import './style.css';

const screens: Screens<typeof app> = {
  login: Login,
  notFound: NotFound,
  shell: Shell,
  overview: Overview,
  customers: lazyScreen(() => import('./pages/customers.tsx')),
  customer: Customer,
  details: Details,
  invoices: Invoices,
  help: lazyScreen(() => import('./pages/help.tsx')),
};

const coordinator = createCoordinator(app, { history: browserHistory() });

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <NavigationView
      coordinator={coordinator}
      screens={screens}
      scroll="document"
      navigationBar={false}
      interceptLinks
    />
  </StrictMode>,
);
