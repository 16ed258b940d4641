// A host page with a bar of its own, which lies over the view's stacking context.
import { createCoordinator } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { NavigationView } from 'navchart/react';
import 'navchart/style.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Toaster } from 'sonner';
import { app } from './flow.ts';
import { Pinned, Popups } from './popups.tsx';

const nav = createCoordinator(app, { history: browserHistory() });
Object.assign(window, { nav });

const { ancestorStyle } = (window as any).fixture;
const overlay = <button style={{ position: 'fixed', right: 0, bottom: 0 }}>Overlay</button>;

const screens = {
  home: Popups,
  other: () => <button>Elsewhere</button>,
  plain: () => <button>Elsewhere</button>,
  guarded: Popups,
  sheet: () => (
    <>
      <Popups />
      <Pinned />
    </>
  ),
};

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <header style={{ position: 'fixed', inset: '0 0 auto', height: 80, zIndex: 1100, background: 'white' }}>
      <button>Host</button>
    </header>
    <main style={{ position: 'fixed', inset: '80px 0 0', ...ancestorStyle }}>
      <NavigationView
        coordinator={nav}
        screens={screens}
        style={{ colorScheme: 'light' }}
        overlay={ancestorStyle && overlay}
      />
    </main>
    <Toaster />
  </StrictMode>,
);
