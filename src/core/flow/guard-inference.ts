// The types of a guard that is kept in a constant, for several rows to use.
import type { AnyStateMachine, ContextFrom } from 'xstate';
import type { Parts } from './machine-inference.ts';
import type * as Options from './options.ts';

/** Any name, which `satisfies` keeps as it was written. The row that takes the guard checks it. */
type AnyName = '' | (string & {});

interface SharedVocabulary<Source> {
  readonly context: Source extends AnyStateMachine ? ContextFrom<Source> : Source;
  readonly guard: Source extends AnyStateMachine ? Parts<Source>['guard'] : AnyName;
  readonly actor: Source extends AnyStateMachine ? Parts<Source>['actor']['src'] : AnyName;
  readonly event: unknown;
  readonly screen: AnyName;
}

/**
 * An `enter` guard for a machine, or for any that has this context.
 *
 * @example
 * const signedIn = { guard: ({ context }) => !!context.user, redirect: 'login' } satisfies EnterGuard<typeof machine>;
 */
export type EnterGuard<MachineOrContext, Params = unknown> = Options.EnterGuard<
  SharedVocabulary<MachineOrContext>,
  Params
>;

/** A `leave` guard for a machine, or for any that has this context. Use it with `satisfies`. */
export type LeaveGuard<MachineOrContext, Params = unknown> = Options.LeaveGuard<
  SharedVocabulary<MachineOrContext>,
  Params
>;
