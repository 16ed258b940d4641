import { createCoordinator, type ErrorInfo } from 'navchart';
import { browserHistory, savedState } from 'navchart/browser';
import { calendarFlow } from 'navchart/machines';
import { accounts, appFlow, store } from './flow.ts';
import { notices } from './notices.ts';
import { onChangeElsewhere } from './services/store.ts';

/** The errors that a person can cause, and so should hear of. */
const LEADS: Partial<Record<ErrorInfo['kind'], string>> = {
  storage: 'Your place in the app was not kept.',
  request: 'This address could not be opened.',
};

export const coordinator = createCoordinator(appFlow, {
  input: { account: accounts.signedIn() },
  history: browserHistory(),
  restore: savedState(),
  onError(error, { kind, handled }) {
    const lead = LEADS[kind];
    if (lead && error instanceof Error) notices.post({ kind: 'problem', text: `${lead} ${error.message}` });
    else if (!handled) console.error(error);
  },
});

onChangeElsewhere((before) => {
  const { session, calendar } = store.read();
  if (session !== before.session) coordinator.actor.send({ type: 'sessionChanged', account: accounts.signedIn() });
  if (calendar) coordinator.actorOf(calendarFlow)?.send({ type: 'calendarChanged', calendar });
});
