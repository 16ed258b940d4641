import {
  calendarFlow,
  passwordRecoveryFlow,
  signInFlow,
  signUpFlow,
  tabsFlow,
  videoExportFlow,
  videosFlow,
} from 'navchart/machines';
import { fromPromise } from 'xstate';
import { notices } from './notices.ts';
import { createAccounts } from './services/accounts.ts';
import { exportVideo } from './services/export-video.ts';
import { createStore } from './services/store.ts';

export const store = createStore(
  () => localStorage,
  (text) => notices.post({ kind: 'problem', text }),
);

export const accounts = createAccounts(store);

const calendar = calendarFlow.provide({
  actors: {
    loadCalendar: fromPromise(async () => store.read().calendar),
    saveCalendar: fromPromise(async ({ input }) => store.update(() => ({ calendar: input }))),
  },
});

const videoExport = videoExportFlow.provide({
  actors: { exportVideo: fromPromise(({ input, signal }) => exportVideo(input, signal)) },
});

const signUp = signUpFlow.provide({
  actors: {
    isEmailFree: fromPromise(async ({ input }) => accounts.isEmailFree(input.email)),
    createAccount: fromPromise(({ input, signal }) => accounts.create(input, signal)),
  },
});

const passwordRecovery = passwordRecoveryFlow.provide({
  actors: {
    checkRecoveryCode: fromPromise(({ input }) => accounts.isProof(input)),
    resetPassword: fromPromise(({ input, signal }) => accounts.resetPassword(input, signal)),
  },
});

const signIn = signInFlow.provide({
  actors: {
    checkPassword: fromPromise(({ input }) => accounts.checkPassword(input)),
    signUpFlow: signUp,
    passwordRecoveryFlow: passwordRecovery,
  },
});

/** The shipped flows with this app's services. A real host would call its server here. */
export const appFlow = tabsFlow.provide({
  actors: {
    saveSession: fromPromise(async ({ input }) => accounts.saveSession(input.account)),
    calendarFlow: calendar,
    videosFlow: videosFlow.provide({ actors: { videoExportFlow: videoExport } }),
    signUpFlow: signUp,
    signInFlow: signIn,
  },
});
