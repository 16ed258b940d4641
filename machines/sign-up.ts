import { defineFlow } from 'navchart';
import { assign, setup } from 'xstate';
import { isEmail, MIN_PASSWORD_LENGTH, normalEmail, type Account } from './account.ts';
import { text } from './schema.ts';
import { failure, service } from './service.ts';

export interface Answers {
  email: string;
  password: string;
  name: string;
}

export interface SignUpContext extends Answers {
  /** Never kept over a reload, so a restored sign-up starts again where the password is asked for. */
  areCredentialsChecked: boolean;
  recoveryCode: string | null;
  error: string | null;
}

type Event =
  | { type: 'setEmail'; email: string }
  | { type: 'setPassword'; password: string }
  | { type: 'setName'; name: string }
  | { type: 'continue' }
  | { type: 'create' }
  | { type: 'startOver' }
  | { type: 'done' };

type Tag = 'busy' | 'emailInvalid' | 'emailTaken' | 'passwordShort' | 'nameMissing';

const accountOf = ({ email, name }: Answers): Account => ({ email: normalEmail(email), name: name.trim() });

/** Creates an account in four steps, and outputs it. Services: `isEmailFree`, `createAccount`. */
export const signUpFlow = defineFlow(
  setup({
    types: { context: {} as SignUpContext, events: {} as Event, tags: {} as Tag, output: {} as Account },
    actors: {
      isEmailFree: service<boolean, { email: string }>('signUpFlow', 'isEmailFree'),
      createAccount: service<{ recoveryCode: string }, Account & { password: string }>('signUpFlow', 'createAccount'),
    },
    guards: {
      isEmailInvalid: ({ context }) => !isEmail(context.email),
      isPasswordShort: ({ context }) => context.password.length < MIN_PASSWORD_LENGTH,
      isFree: (_, isFree: boolean) => isFree,
      areCredentialsChecked: ({ context }) => context.areCredentialsChecked,
      hasName: ({ context }) => context.name.trim() !== '',
      isCreated: ({ context }) => context.recoveryCode !== null,
    },
    actions: {
      answer: assign((_, answer: Partial<Answers>) => answer),
      acceptCredentials: assign({ areCredentialsChecked: true }),
      doubtCredentials: assign({ areCredentialsChecked: false }),
      takeRecoveryCode: assign((_, recoveryCode: string) => ({ recoveryCode, password: '' })),
      noteError: assign((_, problem: { error: string }) => problem),
      clearError: assign({ error: null }),
    },
  }).createMachine({
    id: 'signUpFlow',
    context: { email: '', password: '', name: '', areCredentialsChecked: false, recoveryCode: null, error: null },
    initial: 'credentials',
    states: {
      credentials: {
        initial: 'idle',
        states: {
          idle: {
            on: {
              setEmail: {
                target: '.editing',
                actions: ['doubtCredentials', { type: 'answer', params: ({ event }) => ({ email: event.email }) }],
              },
              setPassword: {
                target: '.editing',
                actions: [
                  'doubtCredentials',
                  { type: 'answer', params: ({ event }) => ({ password: event.password }) },
                ],
              },
              continue: [
                { guard: 'isEmailInvalid', target: '.emailInvalid' },
                { guard: 'isPasswordShort', target: '.passwordShort' },
                { target: '.checking' },
              ],
            },
            initial: 'editing',
            states: {
              editing: {},
              emailInvalid: { tags: 'emailInvalid' },
              passwordShort: { tags: 'passwordShort' },
              checking: {
                tags: 'busy',
                entry: 'doubtCredentials',
                invoke: {
                  src: 'isEmailFree',
                  input: ({ context }) => ({ email: normalEmail(context.email) }),
                  onDone: [
                    {
                      guard: { type: 'isFree', params: ({ event }) => event.output },
                      target: '#aboutYou',
                      actions: 'acceptCredentials',
                    },
                    { target: 'emailTaken' },
                  ],
                  onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
                },
                on: { continue: {} },
              },
              emailTaken: { tags: 'emailTaken' },
              failed: { exit: 'clearError' },
            },
          },

          aboutYou: {
            id: 'aboutYou',
            on: { startOver: 'idle' },
            initial: 'idle',
            states: {
              idle: {
                on: {
                  setName: {
                    target: '.editing',
                    actions: { type: 'answer', params: ({ event }) => ({ name: event.name }) },
                  },
                  continue: [{ guard: 'hasName', target: 'review' }, { target: '.nameMissing' }],
                },
                initial: 'editing',
                states: { editing: {}, nameMissing: { tags: 'nameMissing' } },
              },

              review: {
                initial: 'idle',
                states: {
                  idle: { on: { create: 'creating' } },
                  creating: {
                    tags: 'busy',
                    invoke: {
                      src: 'createAccount',
                      input: ({ context }) => ({ ...accountOf(context), password: context.password }),
                      onDone: {
                        target: '#signUpFlow.welcome',
                        actions: { type: 'takeRecoveryCode', params: ({ event }) => event.output.recoveryCode },
                      },
                      onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
                    },
                  },
                  failed: { exit: 'clearError', on: { create: 'creating' } },
                },
              },
            },
          },
        },
      },

      welcome: { on: { done: 'finished' } },
      finished: { type: 'final' },
    },
    output: ({ context }) => accountOf(context),
  }),
  {
    credentials: { title: 'Create your account' },
    aboutYou: { title: 'About you', enter: 'areCredentialsChecked' },
    review: { title: 'Review', enter: 'hasName' },
    welcome: {
      title: 'Welcome',
      enter: 'isCreated',
      back: false,
      returnable: false,
      finish: { type: 'done' },
    },
  },
  { keep: { email: text, name: text } },
);
