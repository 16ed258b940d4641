import { useSelector } from '@xstate/react';
import { useMemo, useSyncExternalStore } from 'react';
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot, EventFromLogic, SnapshotFrom } from 'xstate';
import type { AnyFlow, Coordinator } from '../../core/index.ts';
import { hasEntry, sendAs, snapshotIn, viewPort } from '../../core/ports/view.ts';
import { useScope } from '../screens/scope.ts';
import { useDerived } from './use-derived.ts';

/** A flow as one entry sees it, which is only at rest. */
function watchFlow(coordinator: Coordinator, flow: AnyFlow, key: number | undefined) {
  let actor: AnyActorRef | undefined;
  return {
    subscribe: ({ next }: { next: () => void }) => ({ unsubscribe: viewPort(coordinator).on('rest', next) }),
    /** Once the entry is gone and merely animating out, it stays with the snapshot that it has `shown`. */
    snapshotAfter: (shown: AnyMachineSnapshot | undefined): AnyMachineSnapshot => {
      if (shown && key !== undefined && !hasEntry(coordinator, key)) return shown;
      actor = coordinator.actorOf(flow, key) ?? actor;
      if (!actor) throw new Error(`The flow "${flow.id}" is not running. Call useFlow in one of its screens.`);
      return actor.getSnapshot() as AnyMachineSnapshot;
    },
    actor: () => actor,
    send: (event: AnyEventObject): void => sendAs(coordinator, key, actor!, event),
  };
}

const never = () => (): void => {};

/** True on a server and during hydration. React renders once more afterwards. */
function useIsFirstPaint(): boolean {
  return useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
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
  selector: (snapshot: SnapshotFrom<F>) => Selected = (snapshot) => snapshot as Selected,
  isEqual: (a: Selected, b: Selected) => boolean = Object.is,
): [Selected, (event: EventFromLogic<F>) => void] {
  const { coordinator, key, first } = useScope();
  const watched = useMemo(() => watchFlow(coordinator, flow, key), [coordinator, flow, key]);
  const shown = useDerived(watched.snapshotAfter);
  const served = useIsFirstPaint() ? snapshotIn(first.reading, watched.actor()) : undefined;
  // A new source on each render makes React look at the flow again when <Activity> reveals the screen.
  const source = { subscribe: watched.subscribe, getSnapshot: () => served ?? watched.snapshotAfter(shown) };
  const selected = useSelector(source as unknown as AnyActorRef, selector, isEqual);
  return [selected, watched.send];
}
