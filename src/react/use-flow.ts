import { useMemo, useSyncExternalStore } from 'react';
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot, EventFromLogic, SnapshotFrom } from 'xstate';
import type { AnyFlow, Coordinator } from '../core/index.ts';
import { engineOf, findFlow, findKey, listen, sendFrom, type Engine } from '../core/internal.ts';
import { useScope } from './scope.ts';
import { useDerived } from './use-derived.ts';
import { useSelect } from './use-select.ts';

/** A flow as one entry sees it, which is only at rest. */
function watchFlow(coordinator: Coordinator, flow: AnyFlow, key: number | undefined) {
  const engine = engineOf(coordinator);
  let actor: AnyActorRef | undefined;
  return {
    subscribe: (onChange: () => void) => listen(engine.onRest, onChange),
    /** Once the entry is gone and merely animating out, it stays with the snapshot that it has `shown`. */
    snapshotAfter: (shown: AnyMachineSnapshot | undefined): AnyMachineSnapshot => {
      if (shown && key !== undefined && !findKey(engine.reading.layout, key)) return shown;
      actor = coordinator.actorOf(flow, key) ?? actor;
      if (!actor) throw new Error(`The flow "${flow.id}" is not running. Call useFlow in one of its screens.`);
      const snapshot = actor.getSnapshot() as AnyMachineSnapshot;
      if (snapshot.status === 'error') throw snapshot.error;
      return snapshot;
    },
    snapshotIn: (reading: Engine['reading']) => reading.flows.get(findFlow(reading, actor)!)?.snapshot,
    send: (event: AnyEventObject): void => sendFrom(engine, key, actor!, event),
  };
}

/**
 * The snapshot of the nearest running instance of a flow, and the function that sends it events.
 * With a selector, the component re-renders only when what it selects changes.
 *
 * @example
 * const [name, send] = useFlow(calendarFlow, ({ context }) => context.draft.name);
 */
export function useFlow<F extends AnyFlow, Selected = SnapshotFrom<F>>(
  flow: F,
  selector?: (snapshot: SnapshotFrom<F>) => Selected,
  isEqual?: (a: Selected, b: Selected) => boolean,
): [Selected, (event: EventFromLogic<F>) => void] {
  const { coordinator, key, first } = useScope();
  const watched = useMemo(() => watchFlow(coordinator, flow, key), [coordinator, flow, key]);
  const shown = useDerived(watched.snapshotAfter);
  const select = useSelect(selector, isEqual);
  // A new function on each render makes React look at the flow again when <Activity> reveals the screen.
  const selected = useSyncExternalStore(
    watched.subscribe,
    () => select(watched.snapshotAfter(shown) as SnapshotFrom<F>),
    () => select((watched.snapshotIn(first.reading) ?? shown) as SnapshotFrom<F>),
  );
  return [selected, watched.send];
}
