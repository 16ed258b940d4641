import { createCoordinator } from 'navchart';
import { Inspector } from 'navchart/inspect';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { flow } from './flow.ts';

const url = new URLSearchParams(location.search).get('at') ?? '/';
const coordinator = createCoordinator(flow, { url });

createRoot(document.querySelector('#root')!).render(
  <StrictMode>
    <Inspector coordinator={coordinator} />
  </StrictMode>,
);
