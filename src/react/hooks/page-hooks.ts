import { useMemo, useSyncExternalStore } from 'react';
import type { Tree } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { useScope } from '../screens/scope.ts';

/** The parts of the URL of what is shown. The path includes the base. */
export type AppLocation = Readonly<Pick<URL, 'pathname' | 'search' | 'hash' | 'searchParams'>>;

/** The URL of what is shown, under any history or none. */
export function useLocation(): AppLocation {
  const { coordinator, first } = useScope();
  // A fragment can change while the tree stays the same.
  const subscribe = useMemo(() => (onChange: () => void) => viewPort(coordinator).on('rest', onChange), [coordinator]);
  const url = useSyncExternalStore(
    subscribe,
    () => coordinator.getUrl(),
    // A server is never sent the fragment.
    () => first.url.split('#')[0]!,
  );
  return useMemo(() => {
    const { pathname, search, hash, searchParams } = new URL(`http://app${url}`);
    return { pathname, search, hash, searchParams };
  }, [url]);
}

const isPending = ({ held }: Tree): boolean => held?.type === 'check' || held?.type === 'load';

/** True while a navigation waits for a check, or for a screen's data or code. */
export function useIsPending(): boolean {
  const { coordinator, first } = useScope();
  return useSyncExternalStore(
    coordinator.subscribe,
    () => isPending(coordinator.getTree()),
    () => isPending(first.tree),
  );
}
