import { defineFlow } from 'navchart';
import { assign, setup } from 'xstate';
import { isEmail, normalEmail, type Account } from './account.ts';
import { passwordRecoveryFlow } from './password-recovery.ts';
import { failure, service } from './service.ts';
import { signUpFlow } from './sign-up.ts';

export interface Credentials {
  email: string;
  password: string;
}

export interface SignInContext extends Credentials {
  account: Account | null;
  error: string | null;
}

type Event =
  | { type: 'setEmail'; email: string }
  | { type: 'setPassword'; password: string }
  | { type: 'continue' }
  | { type: 'signUp' }
  | { type: 'forgotPassword' };

type Tag = 'busy' | 'emailInvalid' | 'passwordMissing' | 'rejected' | 'passwordChanged';

/** Outputs an account, by its password or by pushing `signUpFlow`. Service: `checkPassword`. */
export const signInFlow = defineFlow(
  setup({
    types: { context: {} as SignInContext, events: {} as Event, tags: {} as Tag, output: {} as Account },
    actors: {
      /** Outputs null when the email and password match no account. */
      checkPassword: service<Account | null, Credentials>('signInFlow', 'checkPassword'),
      signUpFlow,
      passwordRecoveryFlow,
    },
    guards: {
      isEmailInvalid: ({ context }) => !isEmail(context.email),
      isPasswordMissing: ({ context }) => context.password === '',
      isMatch: (_, account: Account | null) => account !== null,
    },
    actions: {
      answer: assign((_, answer: Partial<Credentials>) => answer),
      takeAccount: assign((_, account: Account | null) => ({ account, password: '' })),
      noteError: assign((_, problem: { error: string }) => problem),
      clearError: assign({ error: null }),
    },
  }).createMachine({
    id: 'signInFlow',
    context: { email: '', password: '', account: null, error: null },
    initial: 'signInForm',
    states: {
      signInForm: {
        initial: 'idle',
        states: {
          idle: {
            on: {
              setEmail: {
                target: '.editing',
                actions: { type: 'answer', params: ({ event }) => ({ email: event.email }) },
              },
              setPassword: {
                target: '.editing',
                actions: { type: 'answer', params: ({ event }) => ({ password: event.password }) },
              },
              continue: [
                { guard: 'isEmailInvalid', target: '.emailInvalid' },
                { guard: 'isPasswordMissing', target: '.passwordMissing' },
                { target: '.checking' },
              ],
              signUp: 'signUpInstead',
              forgotPassword: 'passwordRecovery',
            },
            initial: 'editing',
            states: {
              editing: {},
              emailInvalid: { tags: 'emailInvalid' },
              passwordMissing: { tags: 'passwordMissing' },
              checking: {
                tags: 'busy',
                invoke: {
                  src: 'checkPassword',
                  input: ({ context }) => ({ email: normalEmail(context.email), password: context.password }),
                  onDone: [
                    {
                      guard: { type: 'isMatch', params: ({ event }) => event.output },
                      target: '#signInFlow.finished',
                      actions: { type: 'takeAccount', params: ({ event }) => event.output },
                    },
                    { target: 'rejected' },
                  ],
                  onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
                },
                on: { continue: {} },
              },
              rejected: { tags: 'rejected' },
              failed: { exit: 'clearError' },
              passwordChanged: { tags: 'passwordChanged' },
            },
          },

          signUpInstead: {
            invoke: {
              src: 'signUpFlow',
              onDone: {
                target: '#signInFlow.finished',
                actions: { type: 'takeAccount', params: ({ event }) => event.output },
              },
            },
          },

          passwordRecovery: {
            invoke: {
              src: 'passwordRecoveryFlow',
              input: ({ context }) => ({ email: context.email }),
              onDone: {
                target: 'idle.passwordChanged',
                actions: { type: 'answer', params: ({ event }) => ({ email: event.output.email, password: '' }) },
              },
            },
          },
        },
      },
      finished: { type: 'final' },
    },
    output: ({ context }) => context.account!,
  }),
  {
    signInForm: { title: 'Sign in' },
    signUpInstead: { flow: 'signUpFlow' },
    passwordRecovery: { flow: 'passwordRecoveryFlow' },
  },
);
