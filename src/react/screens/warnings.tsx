// For development only.
import { useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import type { Coordinator } from '../../core/index.ts';
import { hasEntry } from '../../core/ports/view.ts';
import { BUILT_IN_TRANSITIONS } from '../view/parts/transitions.ts';
import { useScope, type Scope } from './scope.ts';

/** The compiler cannot check the name of a transition, and a mistyped one would quietly give the built-in motion. */
export function useTransitionWarning(coordinator: Coordinator, transitions: object | undefined): void {
  useLayoutEffect(() => {
    return coordinator.onNavigate(({ to, transition = to?.appearance?.transition ?? 'default' }) => {
      if (![...BUILT_IN_TRANSITIONS, ...Object.keys(transitions ?? {})].includes(transition))
        console.warn(`navchart: the view has no transition named "${transition}". Add it to \`transitions\`.`);
    });
  }, [coordinator, transitions]);
}

interface Edge {
  readonly layout: () => void;
  readonly passive: () => void;
}

/** The calls that go just before and just after a screen's effects, to hear whether those navigate a second time. */
function watchEffects({ coordinator, key, name }: Scope): readonly [Edge, Edge] {
  let covers = 0;
  let stop: (() => void) | undefined;
  const listen = (): void => {
    stop = coordinator.onNavigate(({ from, to }) => {
      if (from?.key !== key || to?.key === key || !hasEntry(coordinator, key!) || ++covers !== 2) return;
      console.warn(
        `navchart: an effect of "${name}" went on to "${to?.name}" again when the screen came back, which traps Back. ` +
          'Effects run each time a screen is uncovered. Use `nav.replace`, or keep a ref that says it has run.',
      );
    });
  };
  const unlisten = (): void => stop?.();
  return [
    { layout: listen, passive: listen },
    { layout: unlisten, passive: unlisten },
  ];
}

function Effects({ layout, passive }: Edge): null {
  useLayoutEffect(() => layout(), [layout]);
  useEffect(() => passive(), [passive]);
  return null;
}

/** React runs the effects of siblings in order, so those of the screen fall between these two. */
export function BackTrapWarning({ children }: { readonly children: ReactNode }): ReactNode {
  const scope = useScope();
  const [[before, after]] = useState(() => watchEffects(scope));
  return (
    <>
      <Effects {...before} />
      {children}
      <Effects {...after} />
    </>
  );
}
