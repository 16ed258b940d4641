import type { AnyActorRef, AnyEventObject, AnyTransitionDefinition } from 'xstate';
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
  /** The actors whose snapshot a flow read, and the system ids that it looked up. */
  readonly reads: { readonly from: AnyActorRef; readonly of: AnyActorRef | string }[] = [];
  /** The requests that `navigate` actions made. */
  readonly requests: { readonly actor: AnyActorRef; readonly steps: readonly Step[] }[] = [];
  /** The app's own actions that would have run. */
  readonly actions: KeptAction[] = [];
  readonly navigations: NavigationEvent[] = [];
  readonly errors: unknown[] = [];
  /** For a move that was made with no sample: the keys of its event that were read. A spread reads `*`. */
  readonly missing: Set<string> = new Set();
}

export function invalidReasons({ navigations }: Trace): string[] {
  return navigations.flatMap(({ outcome }) => (outcome.status === 'invalid' ? outcome.reason : []));
}

/** An event that notes in `trace` what is read of it, besides the keys that are `known`. */
export function spyOn(event: AnyEventObject, known: readonly string[], trace: () => Trace): AnyEventObject {
  const note = (key: string | symbol): unknown =>
    typeof key === 'string' && !known.includes(key) && !(key in Object.prototype) && trace().missing.add(key);
  return new Proxy(event, {
    get: (target, key) => (note(key), Reflect.get(target, key) as unknown),
    has: (target, key) => (note(key), Reflect.has(target, key)),
    ownKeys: (target) => (note('*'), Reflect.ownKeys(target)),
  });
}
