import { SAMPLE_VIDEO, tabsFlow } from 'navchart/machines';
import type { ExploreOptions, Model } from 'navchart/testing';

const account = { email: 'ada@example.com', name: 'Ada' };
const errors = [new Error('The service is down.')];
const setEmail = [{ email: account.email }];
const setPassword = [{ password: 'correct horse' }];
const video = { id: 'holiday', name: 'holiday.webm' };
const exported = { id: 'exported', name: 'Exported clip', width: 320, height: 180, seconds: 2, bytes: 4096 };

/** The world that the host app is checked in: every service can succeed, fail or hang. */
export const hostModel = {
  input: { account: null },
  params: { folder: [{ name: 'Recipes' }, { name: 'a/b ?' }], note: [{ note: 'Things to try' }] },
  requests: { folder: [{ type: 'go', screen: 'library' }] },
  flows: {
    tabsFlow: {
      events: { sessionChanged: [{ account: null }] },
      services: { saveSession: { results: [undefined], errors, mayHang: true } },
    },
    calendarFlow: {
      events: {
        setName: [{ name: 'Work' }, { name: '' }],
        setColour: [{ colour: 'red' }],
        calendarChanged: [{ calendar: { name: 'Work', colour: 'red' } }],
      },
      services: {
        loadCalendar: { results: [null], errors, mayHang: true },
        saveCalendar: { results: [undefined], errors, mayHang: true },
      },
    },
    videosFlow: { events: { add: [{ video }], select: [{ id: SAMPLE_VIDEO.id }] } },
    videoExportFlow: {
      events: { setQuality: [{ quality: 'low' }], progress: [] },
      services: {
        exportVideo: { results: [exported], errors, sends: [{ type: 'progress', fraction: 0.5 }], mayHang: true },
      },
    },
    signUpFlow: {
      events: { setEmail, setPassword, setName: [{ name: account.name }] },
      services: {
        isEmailFree: { results: [true, false], errors, mayHang: true },
        createAccount: { results: [{ recoveryCode: 'ABCD-EFGH-JKLM' }], errors, mayHang: true },
      },
    },
    signInFlow: {
      events: { setEmail, setPassword },
      services: { checkPassword: { results: [account, null], errors, mayHang: true } },
    },
    passwordRecoveryFlow: {
      events: { setEmail, setPassword, setCode: [{ code: 'ABCD-EFGH-JKLM' }] },
      services: {
        checkRecoveryCode: { results: [true, false], errors, mayHang: true },
        resetPassword: { results: [undefined], errors, mayHang: true },
      },
    },
  },
} satisfies Model<typeof tabsFlow>;

export const hostChecks = {
  ...hostModel,
  inputAfterReload: ({ account }) => ({ account }),
  // No password, proof or result is kept, so the steps that need one start again.
  lostOnReload: ['aboutYou', 'welcome', 'newPassword', 'exportCompleted'],
  invariants: {
    'Account is never on a stack while signed out': ({ has, contextOf }) =>
      !has('account') || contextOf(tabsFlow)!.account !== null,
  },
} satisfies ExploreOptions<typeof tabsFlow>;
