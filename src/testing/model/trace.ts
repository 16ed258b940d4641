import type { AnyActorRef, AnyEventObject, AnyStateMachine, AnyTransitionDefinition } from 'xstate';
import type { NavigationEvent, Step } from '../../core/index.ts';
import type { KeptAction } from '../../core/ports/model.ts';

/** What the flows did during one move. */
export class Trace {
  readonly transitions: AnyTransitionDefinition[] = [];
  /** Every event that a flow was sent or raised. `from` is unset for those of a person or of the coordinator. */
  readonly events: {
    readonly from: AnyActorRef | undefined;
    readonly to: AnyActorRef;
    readonly event: AnyEventObject;
  }[] = [];
  /** The flows whose snapshot was read, and the system ids that were looked up: in a flow's step, or by its row. */
  readonly reads: { readonly from: AnyActorRef | AnyStateMachine; readonly of: AnyActorRef | string }[] = [];
  /** The services whose snapshot was read. */
  readonly servicesRead: Set<AnyActorRef> = new Set();
  /** The requests that `navigate` actions made. */
  readonly requests: { readonly actor: AnyActorRef; readonly steps: readonly Step[] }[] = [];
  /** The app's own actions that would have run. */
  readonly actions: KeptAction[] = [];
  readonly navigations: NavigationEvent[] = [];
  readonly errors: unknown[] = [];
  /** Errors that made-up data may have caused. They are left out of `errors`. */
  readonly excused: Set<unknown> = new Set();
  /** For a move that was made with no sample: the keys of its event that were read. A spread reads `*`. */
  readonly missing: Set<string> = new Set();
  /** The guards whose answer was open, in the order in which they were asked, with the answer that each got. */
  readonly guards: Map<string, boolean> = new Map();
  guardCalls = 0;
  refusals = 0;
  /** True when its payload, result or error had no sample. */
  isMadeUp = false;
  /** True when it asked for the time or for a random number. */
  isLucky = false;
  /** True when what happened rests on a guess, and when an earlier move did. */
  isGuess = false;
  isBehindGuess = false;
  /** True when real data might have made it do something that made-up data did not. */
  isUnfollowed = false;
  /** True when made-up data got to where it may have caused any of its errors. */
  mayBeSpurious = false;
}

export function invalidReasons({ navigations }: Trace): string[] {
  return navigations.flatMap(({ outcome }) => (outcome.status === 'invalid' ? outcome.reason : []));
}
