import { calendarFlow, tabsFlow } from 'navchart/machines';
import { fromPromise } from 'xstate';

const calendar = calendarFlow.provide({ actors: { loadCalendar: fromPromise(async () => null) as never } });

/** The host app's flow, with a calendar that loads at once. */
export const flow = tabsFlow.provide({ actors: { calendarFlow: calendar } });
