import { useContext, useEffect, useInsertionEffect, useLayoutEffect, useState, useSyncExternalStore } from 'react';
import type { InputFrom } from 'xstate';
import {
  createCoordinator,
  type AnyFlow,
  type Coordinator,
  type CoordinatorOptions,
  type EntryOf,
  type Tree,
} from '../../core/index.ts';
import { succeed } from '../../core/ports/view.ts';
import { Lease, leaseToInherit, type Mount } from './lease.ts';
import { useNextUrl } from './next-router.ts';
import { ScopeContext } from '../screens/scope.ts';
import { useExternal } from './use-external.ts';
import { useOnEdit } from './use-on-edit.ts';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

/**
 * A coordinator that belongs to a component: started when it mounts, and stopped when it unmounts.
 * The flow and the options are read once, and again when Fast Refresh brings an edited flow. `external` is read
 * on each render, so a value from a hook can go there.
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
  const create = (): Lease => new Lease(createCoordinator(flow, { ...options, paused: true }), flow, options);
  const obtain = (): Lease => leaseToInherit(flow, options) ?? create();
  const [lease, setLease] = useState(obtain);
  const [mount] = useState((): Mount => ({ stateAtRender: globalThis.history?.state }));
  if (process.env.NODE_ENV !== 'production') {
    // The condition is the same for the life of the page.
    // oxlint-disable-next-line react/rules-of-hooks
    useOnEdit(flow, () => {
      const next = create();
      succeed(next.coordinator, lease.coordinator);
      setLease(next);
    });
  }

  useExternal(lease.coordinator, options?.external);
  useLayoutEffect(() => {
    // Only the commit shows whether Next.js or a new `key` mounted the component.
    // oxlint-disable-next-line react/set-state-in-effect
    if (!lease.start(mount)) return setLease(obtain());
    return () => lease.hide();
    // oxlint-disable-next-line react-hooks/exhaustive-deps
  }, [lease]);
  // StrictMode and a hidden <Activity> clean up every other kind of effect although the component lives on.
  useInsertionEffect(() => lease.hold(), [lease]);
  // Without the Navigation API, a render is the only sign that the host's router has written to the history.
  useEffect(() => {
    if (options?.history) globalThis.dispatchEvent?.(new Event('navchart:render'));
  });
  useNextUrl(!!options?.history);
  return lease.coordinator;
}

/** A coordinator's current tree, for a view of your own. Inside a view, leave the coordinator out to get the view's. */
export function useTree<F extends AnyFlow = AnyFlow>(coordinator?: Coordinator<F>): Tree<EntryOf<F>>;
export function useTree(coordinator?: Coordinator): Tree {
  const scope = useContext(ScopeContext);
  if (!coordinator && !scope)
    throw new Error('Outside a NavigationView or a NavigationProvider, useTree needs the coordinator.');
  const { subscribe, getTree } = coordinator ?? scope!.coordinator;
  const getFirst = coordinator ? getTree : (): Tree => scope!.first.tree;
  // A new function on each render makes React look at the tree again when <Activity> reveals the component.
  return useSyncExternalStore(subscribe, () => getTree(), getFirst);
}
