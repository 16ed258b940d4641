// What navchart reads of XState beyond its documented API. test/core/xstate-traps.test.ts covers it.
import { and } from 'xstate';
import type {
  AnyActorRef,
  AnyActorScope,
  AnyMachineSnapshot,
  AnyStateNode,
  AnyTransitionDefinition,
  InspectedMicrostepEvent,
} from 'xstate';

export type System = AnyActorScope['system'];

const allOf = /* @__PURE__ */ and([]) as unknown as { check(...args: unknown[]): boolean };

/** Evaluates a guard of `setup({ guards })`, `and`, `not` and `stateIn` included. */
export function evaluateGuard(snapshot: AnyMachineSnapshot, type: string, params: unknown): boolean {
  const args = { context: snapshot.context, event: { type: 'navchart.guard' } };
  return allOf.check(snapshot, args, { guards: [{ type, params }] });
}

/**
 * Runs every delivery of an event inside `around`. Sends, timers and settled promises all pass through here, so the
 * outermost call ends when the whole system is at rest; a parent's subscribers are not told that much.
 */
export function aroundEvents(system: System, around: (deliver: () => void, source?: AnyActorRef) => void): void {
  const internal = system as unknown as {
    _relay: (source: AnyActorRef | undefined, target: unknown, event: unknown) => void;
  };
  const relay = internal._relay;
  internal._relay = (source, target, event) => around(() => relay(source, target, event), source);
}

export function activeStates(snapshot: AnyMachineSnapshot): readonly AnyStateNode[] {
  return snapshot._nodes;
}

export function parentOf(actor: AnyActorRef): AnyActorRef | undefined {
  return actor._parent;
}

export function transitionsOf(microstep: InspectedMicrostepEvent): readonly AnyTransitionDefinition[] {
  return microstep._transitions;
}

/** False for what `fromCallback`, `fromObservable` and `fromTransition` make, none of which has an output. */
export function givesOneResult(logic: object): boolean {
  const { config, transition } = logic as { config?: unknown; transition: (...args: unknown[]) => { status?: string } };
  if (typeof config !== 'function') return true;
  try {
    return transition({ status: 'active' }, { type: 'xstate.promise.resolve' }, {}).status === 'done';
  } catch {
    return false;
  }
}
