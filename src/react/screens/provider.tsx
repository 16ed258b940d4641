import { useMemo, type ReactNode } from 'react';
import type { AnyFlow, Coordinator } from '../../core/index.ts';
import { createScope, ScopeContext } from './scope.ts';

export interface NavigationProviderProps<F extends AnyFlow> {
  readonly coordinator: Coordinator<F>;
  readonly children?: ReactNode;
}

/**
 * Lets `Link` and the hooks work outside the view, where they act as the coordinator.
 *
 * @example
 * <NavigationProvider coordinator={coordinator}>
 *   <Header />
 *   <NavigationView coordinator={coordinator} screens={screens} />
 * </NavigationProvider>
 */
export function NavigationProvider<F extends AnyFlow>(props: NavigationProviderProps<F>): ReactNode;
export function NavigationProvider({ coordinator, children }: NavigationProviderProps<AnyFlow>): ReactNode {
  const scope = useMemo(() => createScope(coordinator), [coordinator]);
  return <ScopeContext value={scope}>{children}</ScopeContext>;
}
