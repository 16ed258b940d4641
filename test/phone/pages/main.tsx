// A spec sets `window.fixture` before the page loads, and drives it through `window.nav`.
import { createCoordinator } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { NavigationView, type Transition } from 'navchart/react';
import 'navchart/style.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { app } from './flow.ts';
import { screens } from './screens.tsx';

const { dir = 'ltr', hasIcons = true, isStrict: _, ...props } = (window as any).fixture ?? {};
document.dir = dir;

const nav = createCoordinator(app, { history: browserHistory(), onError: () => {} });
const events: unknown[] = [];
nav.onNavigate(({ source, outcome }) => events.push({ source, ...outcome }));

const own: Transition = (element, motion) =>
  element.animate({ opacity: [0, 1] }, { duration: 300, id: `own ${motion}` });

const icon = (
  <svg viewBox="0 0 24 24" fill="none" stroke="currentColor" strokeWidth="2">
    <rect x="4" y="4" width="16" height="16" rx="4" />
  </svg>
);
const tabIcons = Object.fromEntries(
  ['home', 'inbox', 'feed', 'alerts', 'friends', 'groups', 'profile'].map((name) => [name, icon]),
);

const root = createRoot(document.getElementById('root')!, { onCaughtError: () => {} });
const render = (more: object = {}) =>
  root.render(
    <StrictMode>
      <NavigationView
        coordinator={nav}
        screens={screens}
        tabIcons={hasIcons ? tabIcons : undefined}
        transitions={{ own }}
        {...props}
        {...more}
      />
    </StrictMode>,
  );
render();
Object.assign(window, { nav, events, render, tabIcons });
