import { useMemo, useSyncExternalStore } from 'react';
import type { Coordinator, Entry } from '../../core/index.ts';
import { listen, together } from '../../core/ports/listen.ts';
import { pendingParamsOf, viewPort } from '../../core/ports/view.ts';

const TEXT_FIELD = 'textarea, input:not([type=checkbox]):not([type=radio]):not([type=file])';

function watchTyping(coordinator: Coordinator, key: number) {
  let typed: Entry['params'] | undefined;
  let edit: Event | undefined;
  const onEdit = (event: Event): void => {
    edit = (event.composedPath()[0] as Element).matches?.(TEXT_FIELD) ? event : undefined;
  };
  return {
    subscribe: (onChange: () => void) =>
      together(
        listen(window, 'input', onEdit, true),
        listen(window, 'change', onEdit, true),
        viewPort(coordinator).on('rest', () => {
          // An event has a phase only while its handlers run.
          const isTyping = !!edit?.eventPhase;
          if (!typed && !isTyping) return;
          const pending = pendingParamsOf(coordinator, key);
          if (!pending || isTyping) typed = pending;
          onChange();
        }),
      ),
    // A covered screen does not listen, and so may have missed the end of the wait.
    read: () => (typed && pendingParamsOf(coordinator, key) ? typed : undefined),
  };
}

const none = (): undefined => undefined;

/**
 * An entry's params, or those that the user has typed while they wait for a `check`. A field that is bound to a param
 * would otherwise be set back at each key. Every other change shows only once it has passed.
 */
export function useTypedParams(coordinator: Coordinator, { key, params }: Entry): Entry['params'] {
  const { subscribe, read } = useMemo(() => watchTyping(coordinator, key), [coordinator, key]);
  return useSyncExternalStore(subscribe, read, none) ?? params;
}
