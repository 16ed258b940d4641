import { defineFlow } from 'navchart';
import { assign, setup } from 'xstate';
import { MIN_PASSWORD_LENGTH, normalEmail } from './account.ts';
import { failure, service } from './service.ts';

/** What proves that an account is yours. Services get the code in upper case, with no spaces or dashes. */
export interface RecoveryProof {
  readonly email: string;
  readonly code: string;
}

export interface RecoveryContext {
  email: string;
  code: string;
  password: string;
  isProven: boolean;
  error: string | null;
}

type Event =
  | { type: 'setEmail'; email: string }
  | { type: 'setCode'; code: string }
  | { type: 'setPassword'; password: string }
  | { type: 'continue' };

const proofOf = ({ email, code }: RecoveryContext): RecoveryProof => ({
  email: normalEmail(email),
  code: code.replace(/[\s\p{Dash}]/gu, '').toUpperCase(),
});

/** Sets a new password, given a recovery code, and outputs the email. Services: `checkRecoveryCode`, `resetPassword`. */
export const passwordRecoveryFlow = defineFlow(
  setup({
    types: {
      context: {} as RecoveryContext,
      events: {} as Event,
      tags: {} as 'busy' | 'rejected' | 'passwordShort',
      input: {} as { email?: string } | undefined,
      output: {} as { email: string },
    },
    actors: {
      checkRecoveryCode: service<boolean, RecoveryProof>('passwordRecoveryFlow', 'checkRecoveryCode'),
      resetPassword: service<void, RecoveryProof & { password: string }>('passwordRecoveryFlow', 'resetPassword'),
    },
    guards: {
      isMatch: (_, isMatch: boolean) => isMatch,
      isProven: ({ context }) => context.isProven,
      isPasswordShort: ({ context }) => context.password.length < MIN_PASSWORD_LENGTH,
    },
    actions: {
      changeProof: assign((_, change: Partial<RecoveryProof>) => ({ ...change, isProven: false })),
      acceptProof: assign({ isProven: true }),
      setPassword: assign((_, password: string) => ({ password })),
      clearPassword: assign({ password: '' }),
      noteError: assign((_, problem: { error: string }) => problem),
      clearError: assign({ error: null }),
    },
  }).createMachine({
    id: 'passwordRecoveryFlow',
    context: ({ input }) => ({ email: input?.email ?? '', code: '', password: '', isProven: false, error: null }),
    initial: 'recoveryCode',
    states: {
      recoveryCode: {
        initial: 'idle',
        states: {
          idle: {
            on: {
              setEmail: {
                target: '.editing',
                actions: { type: 'changeProof', params: ({ event }) => ({ email: event.email }) },
              },
              setCode: {
                target: '.editing',
                actions: { type: 'changeProof', params: ({ event }) => ({ code: event.code }) },
              },
              continue: '.checking',
            },
            initial: 'editing',
            states: {
              editing: {},
              checking: {
                tags: 'busy',
                invoke: {
                  src: 'checkRecoveryCode',
                  input: ({ context }) => proofOf(context),
                  onDone: [
                    {
                      guard: { type: 'isMatch', params: ({ event }) => event.output },
                      target: '#newPassword',
                      actions: 'acceptProof',
                    },
                    { target: 'rejected' },
                  ],
                  onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
                },
                on: { continue: {} },
              },
              rejected: { tags: 'rejected' },
              failed: { exit: 'clearError' },
            },
          },

          newPassword: {
            id: 'newPassword',
            exit: 'clearPassword',
            on: {
              setPassword: {
                target: '.editing',
                actions: { type: 'setPassword', params: ({ event }) => event.password },
              },
              continue: [{ guard: 'isPasswordShort', target: '.passwordShort' }, { target: '.saving' }],
            },
            initial: 'editing',
            states: {
              editing: {},
              passwordShort: { tags: 'passwordShort' },
              saving: {
                tags: 'busy',
                invoke: {
                  src: 'resetPassword',
                  input: ({ context }) => ({ ...proofOf(context), password: context.password }),
                  onDone: '#passwordRecoveryFlow.finished',
                  onError: { target: 'failed', actions: { type: 'noteError', params: failure } },
                },
                on: { continue: {}, setPassword: {} },
              },
              failed: { exit: 'clearError' },
            },
          },
        },
      },
      finished: { type: 'final' },
    },
    output: ({ context }) => ({ email: normalEmail(context.email) }),
  }),
  {
    recoveryCode: { title: 'Reset your password' },
    newPassword: { title: 'Choose a new password', enter: 'isProven' },
  },
);
