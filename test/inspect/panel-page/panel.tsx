import { createCoordinator } from 'navchart';
import { Inspector } from 'navchart/inspect';
import { calendarFlow, tabsFlow } from 'navchart/machines';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { fromPromise } from 'xstate';

const calendar = calendarFlow.provide({ actors: { loadCalendar: fromPromise(async () => null) as never } });
const url = new URLSearchParams(location.search).get('at') ?? '/';
const coordinator = createCoordinator(tabsFlow.provide({ actors: { calendarFlow: calendar } }), { url });
Object.assign(window, { coordinator });

createRoot(document.querySelector('#root')!).render(
  <StrictMode>
    <Inspector coordinator={coordinator} />
  </StrictMode>,
);
