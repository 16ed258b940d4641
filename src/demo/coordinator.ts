import { createCoordinator } from 'navchart';
import { browserHistory, savedState } from 'navchart/browser';
import { accounts, appFlow } from './flow.ts';
import { notices } from './notices.ts';

export const coordinator = createCoordinator(appFlow, {
  input: { account: accounts.signedIn() },
  history: browserHistory(),
  restore: savedState(),
  onError(error, { kind, handled }) {
    if (kind === 'storage' && error instanceof Error) notices.post({ kind: 'problem', text: error.message });
    else if (!handled) console.error(error);
  },
});
