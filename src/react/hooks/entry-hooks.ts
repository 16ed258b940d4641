import { useEffect, useEffectEvent, useMemo, useSyncExternalStore, type EffectCallback } from 'react';
import { frontEntry, type AnyFlow, type Navigation, type ParamsOf, type ScreenName } from '../../core/index.ts';
import { isInFront, viewPort } from '../../core/ports/view.ts';
import { scopeOf, useScope, type Scope } from '../screens/scope.ts';

/**
 * The verbs, acting as this screen's entry. The handle never changes, and using it causes no re-render.
 *
 * @example
 * const nav = useNavigation(app);
 * return <button onClick={() => nav.push('folder', { name: 'Recipes' })}>Recipes</button>;
 */
export function useNavigation<F extends AnyFlow = AnyFlow>(flow?: F): Navigation<F>;
export function useNavigation(flow?: AnyFlow): Navigation {
  const { coordinator, key } = useScope();
  return useMemo(() => (key === undefined ? coordinator : coordinator.handle(key, flow)), [coordinator, key, flow]);
}

function paramsIn(scope: Scope | undefined): object {
  return scope ? { ...paramsIn(scope.outer), ...scope.params } : {};
}

/**
 * The params of the screen that this component is in, or of a layout around it. Throws if neither is the one named.
 * With no name, for a component that many screens share, it gives those of the screen and of its layouts together.
 */
export function useParams<F extends AnyFlow, Name extends ScreenName<F>>(flow: F, screen: Name): ParamsOf<F, Name>;
export function useParams<Params extends object = Record<string, unknown>>(): Partial<Params>;
export function useParams(_flow?: AnyFlow, screen?: string): unknown {
  const scope = useScope();
  return useMemo(
    () => (screen === undefined ? paramsIn(scope) : scopeOf(scope, screen, 'useParams').params),
    [scope, screen],
  );
}

/** True while this screen is in front: not covered, in the selected tab, and under no presentation. */
export function useIsOnTop(): boolean {
  const { coordinator, key, first } = useScope();
  const subscribe = useMemo(() => (onChange: () => void) => viewPort(coordinator).on('rest', onChange), [coordinator]);
  return useSyncExternalStore(
    subscribe,
    () => key === undefined || isInFront(coordinator, key),
    () => key === undefined || key === frontEntry(first.tree)?.key,
  );
}

/** Runs `onAppear` each time this screen comes to the front, and what it returns each time the screen leaves it. */
export function useAppear(onAppear: EffectCallback): void {
  const isOnTop = useIsOnTop();
  const appear = useEffectEvent(onAppear);
  useEffect(() => (isOnTop ? appear() : undefined), [isOnTop]);
}
