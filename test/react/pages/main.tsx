// A spec sets `window.fixture` before the page loads, and drives it through `window.nav`.
import { createCoordinator } from 'navchart';
import { browserHistory, savedState } from 'navchart/browser';
import { NavigationView, pauseWhenCovered, type Transition } from 'navchart/react';
import 'navchart/style.css';
import { Fragment, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { app, compose } from './flow.ts';
import { screens } from './screens.tsx';

const fade: Transition = (element, motion) =>
  element.animate({ opacity: /in|present/.test(motion) ? [0, 1] : [1, 0] }, { duration: 300, id: `fade ${motion}` });

const broken: Transition = () => {
  throw new Error('Broken transition');
};

const icon = (
  <svg viewBox="0 0 24 24" fill="none" stroke="currentColor" strokeWidth="2">
    <rect x="4" y="4" width="16" height="16" rx="4" />
  </svg>
);

function Overlay() {
  const [clicks, setClicks] = useState(0);
  return (
    <button style={{ position: 'fixed', left: 0, top: 0 }} onClick={() => setClicks(clicks + 1)}>
      {`Overlay ${clicks}`}
    </button>
  );
}

const served = document.documentElement.outerHTML;

function startApp({ isStrict, hasOverlay, expectsErrors, isSaved, pausesMedia, dir = 'ltr', ...props }: any = {}) {
  document.dir = dir;

  const errors: string[] = [];
  const onError = expectsErrors && ((error, { kind }) => errors.push(`${kind}: ${error.message}`));
  const nav = createCoordinator(app, { history: browserHistory(), restore: isSaved && savedState(), onError });
  const events: unknown[] = [];
  nav.onNavigate(({ source, outcome }) => events.push({ source, ...outcome }));

  const Mode = isStrict ? StrictMode : Fragment;
  const root = createRoot(document.getElementById('root')!);
  root.render(
    <Mode>
      <NavigationView
        coordinator={nav}
        screens={screens}
        tabIcons={{ home: icon, files: icon, mail: icon, more: icon }}
        transitions={{ fade, broken }}
        overlay={hasOverlay && <Overlay />}
        media={pausesMedia && pauseWhenCovered}
        {...props}
      />
    </Mode>,
  );

  /** True when nothing is left in the document, so that another app can start in it. */
  function stopApp() {
    root.unmount();
    nav.stop();
    sessionStorage.clear();
    getSelection()!.removeAllRanges();
    document.documentElement.removeAttribute('dir');
    return document.documentElement.outerHTML === served;
  }
  Object.assign(window, { nav, events, errors, compose, startApp, stopApp });
}

startApp((window as any).fixture);
