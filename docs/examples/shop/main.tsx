import { createCoordinator } from 'navchart';
import { browserHistory, savedState } from 'navchart/browser';
import { NavigationView } from 'navchart/react';
import 'navchart/style.css';
import { createRoot } from 'react-dom/client';
import { screens } from './screens.tsx';
import { shop } from './shop.ts';

const coordinator = createCoordinator(shop, { history: browserHistory(), restore: savedState() });

createRoot(document.querySelector('main')!).render(
  <NavigationView coordinator={coordinator} screens={screens} style={{ position: 'fixed', inset: 0 }} />,
);
