// Records that belong to a snapshot without being in it, so that an app can do what it likes with its context.
import type { AnyActorScope, AnyEventObject, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import { activeStates } from './internals.ts';

export type Records = Readonly<Record<string, unknown>>;

/** A macrostep that is being worked out. */
export interface Macrostep extends AnyActorScope {
  records?: Records | undefined;
  /** The history states that transitions have led to, each with the active states of that microstep. */
  recalls?: readonly (readonly [AnyStateNode, unknown])[];
}

const recordsBySnapshot = new WeakMap<AnyMachineSnapshot, Records | undefined>();

export function recordsOf(snapshot: AnyMachineSnapshot): Records | undefined {
  return recordsBySnapshot.get(snapshot);
}

/** Gives a snapshot its records. A snapshot never changes, so one that has others already is copied. */
export function withRecords(snapshot: AnyMachineSnapshot, records: Records | undefined): AnyMachineSnapshot {
  const own = (recordsOf(snapshot) ?? records) === records ? snapshot : { ...snapshot };
  recordsBySnapshot.set(own, records);
  return own;
}

/** An action that, like `assign`, runs while the step is worked out. It may write records, and return changes to context. */
export function recording(
  write: (step: Macrostep, snapshot: AnyMachineSnapshot, event: AnyEventObject) => object | undefined | void,
): never {
  const resolve = (step: Macrostep, snapshot: AnyMachineSnapshot, { event }: { event: AnyEventObject }): unknown[] => {
    const changes = write(step, snapshot, event);
    return [changes ? { ...snapshot, context: { ...snapshot.context, ...changes } } : snapshot];
  };
  return Object.assign(() => {}, { type: 'navchart.record', resolve }) as never;
}

/** Makes the transitions of `state` say when they lead to a history state, which XState does not tell an entry action. */
export function noteRecalls(state: AnyStateNode): void {
  for (const transition of [state.initial, ...(state.always ?? []), ...[...state.transitions.values()].flat()]) {
    for (const target of transition.target ?? []) {
      if (target.type !== 'history') continue;
      const note = recording((step, snapshot) => {
        step.recalls = [...(step.recalls ?? []), [target, activeStates(snapshot)]];
      });
      Object.assign(transition, { actions: [...transition.actions, note] });
    }
  }
}

/** True when a history state is what brings `state` back. */
export function isRecalled({ recalls = [] }: Macrostep, snapshot: AnyMachineSnapshot, state: AnyStateNode): boolean {
  return recalls.some(([{ parent, history }, active]) => {
    let holder = state.parent;
    while (history === 'deep' && holder && holder !== parent) holder = holder.parent;
    return holder === parent && active === activeStates(snapshot);
  });
}
