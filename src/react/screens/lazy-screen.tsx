import { lazy, useState, type ComponentType, type FunctionComponent } from 'react';

export interface LazyScreen<Props> extends FunctionComponent<Props> {
  /** Loads the screen ahead of time, or again after a failure. Never rejects. */
  readonly preload: () => Promise<void>;
}

/**
 * A screen whose code is loaded when it is first shown, or when a `Link` to it is hovered, focused or touched.
 *
 * @example
 * const screens = { settings: lazyScreen(() => import('./settings.tsx')) };
 */
export function lazyScreen<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): LazyScreen<Props> {
  let loading: ReturnType<typeof load> | undefined;
  let Loaded: ComponentType<Props> | undefined;
  const loadOnce = async (): ReturnType<typeof load> => {
    try {
      const module = await (loading ??= load());
      Loaded = module.default;
      return module;
    } catch (error) {
      loading = undefined;
      throw error;
    }
  };
  let Lazy = lazy(loadOnce);

  function Screen(props: Props) {
    // A screen that is already loaded must not suspend, and one that did must not be swapped and lose its state.
    const [Component] = useState<ComponentType<Props>>(() => Loaded ?? Lazy);
    return <Component {...props} />;
  }
  Screen.preload = async (): Promise<void> => {
    await loadOnce().catch(() => {});
  };
  Screen.loadCode = (): Promise<void> | undefined => (Loaded ? undefined : Screen.preload());
  // Called once a failure is on show. Any sooner, React would render the screen again and load it in a loop.
  Screen.forgetFailure = (): void => void (Lazy = lazy(loadOnce));
  return Screen;
}
