import { useContext, useInsertionEffect, useLayoutEffect, useRef, useState, useSyncExternalStore } from 'react';
import type { InputFrom } from 'xstate';
import {
  createCoordinator,
  type AnyFlow,
  type Coordinator,
  type CoordinatorOptions,
  type EntryOf,
  type Tree,
} from '../core/index.ts';
import { ScopeContext } from './scope.ts';

/**
 * A coordinator that belongs to a component: started when it mounts, and stopped when it unmounts.
 * The flow and the options are read once.
 *
 * @example
 * const coordinator = useCoordinator(signUpFlow);
 * return <NavigationView coordinator={coordinator} screens={screens} />;
 */
export function useCoordinator<F extends AnyFlow>(
  flow: F,
  ...[options]: undefined extends InputFrom<F> ? [options?: CoordinatorOptions<F>] : [options: CoordinatorOptions<F>]
): Coordinator<F>;
export function useCoordinator(flow: AnyFlow, options?: CoordinatorOptions<AnyFlow>): Coordinator {
  const [coordinator] = useState(() => createCoordinator(flow, { ...options, paused: true }));
  const isMounted = useRef(false);
  useLayoutEffect(() => coordinator.start(), [coordinator]);
  // StrictMode and a hidden <Activity> clean up every other kind of effect although the component lives on.
  useInsertionEffect(() => {
    isMounted.current = true;
    return () => {
      isMounted.current = false;
      // This kind may not cause updates, as stopping does, and a hot reload runs it again at once.
      queueMicrotask(() => isMounted.current || coordinator.stop());
    };
  }, [coordinator]);
  return coordinator;
}

/** A coordinator's current tree, for a view of your own. Inside a view, leave the coordinator out to get the view's. */
export function useTree<F extends AnyFlow = AnyFlow>(coordinator?: Coordinator<F>): Tree<EntryOf<F>>;
export function useTree(coordinator?: Coordinator): Tree {
  const scope = useContext(ScopeContext);
  if (!coordinator && !scope) throw new Error('Outside a NavigationView, useTree needs the coordinator.');
  const { subscribe, getTree } = coordinator ?? scope!.coordinator;
  const getFirst = coordinator ? getTree : (): Tree => scope!.first.tree;
  // A new function on each render makes React look at the tree again when <Activity> reveals the component.
  return useSyncExternalStore(subscribe, () => getTree(), getFirst);
}
