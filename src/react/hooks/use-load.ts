import { useCallback } from 'react';
import { reloadAll, type AnyFlow, type DataOf, type ScreenName } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { scopeOf, useScope } from '../screens/scope.ts';

export interface LoadState<Data> {
  /** Inside the screen there is always data. Only its navigation bar is there before the first has come. */
  readonly data: Data;
  /** True while newer data is on its way, after `setParams` or `reload`. */
  readonly isLoading: boolean;
  /** Why the latest load failed, when `data` is that of an earlier one. Otherwise `undefined`. */
  readonly error: unknown;
  /** Loads again, and keeps `data` until the new arrives. It never changes. */
  readonly reload: () => void;
}

/**
 * What the screen that this component is in has loaded, or a layout around it. Throws if neither is the one named.
 *
 * @example
 * const { data, isLoading, reload } = useLoad(app, 'post');
 */
export function useLoad<F extends AnyFlow, Name extends ScreenName<F>>(
  flow: F,
  screen: Name,
): LoadState<DataOf<F, Name>>;
export function useLoad(_flow: AnyFlow, screen: string): LoadState<unknown> {
  const { coordinator, key, load } = scopeOf(useScope(), screen, 'useLoad');
  const reload = useCallback(() => viewPort(coordinator).loader?.reload(key!), [coordinator, key]);
  if (!load) throw new Error(`The screen "${screen}" loads nothing. Give its row a \`load\`.`);
  return {
    data: 'data' in load ? load.data : undefined,
    isLoading: load.status === 'loading' || load.status === 'reloading',
    error: load.status === 'failed' ? load.error : undefined,
    reload,
  };
}

/** The function that loads every entry's data again, layouts' included, as after a change that any of them may show. */
export function useReloadAll(): () => void {
  const { coordinator } = useScope();
  return useCallback(() => reloadAll(coordinator), [coordinator]);
}
