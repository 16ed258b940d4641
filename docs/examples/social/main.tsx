import { loader } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { useCoordinator } from 'navchart/react';
import type { ReactNode } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { currentSession } from './api.ts';
import { App } from './app.tsx';
import { social } from './flow.ts';
import type { Session } from './shapes.ts';

// A page that the server rendered holds its data and its session, so nothing is fetched for it.
const served = document.getElementById('data')?.textContent;
const session = served
  ? (JSON.parse(document.getElementById('session')!.textContent) as Session | null)
  : await currentSession();

function Page(): ReactNode {
  const coordinator = useCoordinator(social, {
    input: { session },
    history: browserHistory(),
    loader: loader({ served }),
  });
  return <App coordinator={coordinator} />;
}

const root = document.querySelector('main')!;
if (served) hydrateRoot(root, <Page />);
else createRoot(root).render(<Page />);
