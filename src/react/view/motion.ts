import { startTransition, useEffect, useLayoutEffect, useState, type RefObject } from 'react';
import type { Coordinator, NavigationEvent, Tree } from '../../core/index.ts';
import { together } from '../../core/ports/listen.ts';
import { viewPort } from '../../core/ports/view.ts';
import { useDerived } from '../hooks/use-derived.ts';
import { holdFixed } from './parts/fixed.ts';
import { chooseTransition, type Motion, type Transition, type Transitions } from './parts/transitions.ts';

export function allowsMotion(): boolean {
  return typeof matchMedia === 'function' && matchMedia('(prefers-reduced-motion: no-preference)').matches;
}

function movingParts(root: Element): HTMLElement[] {
  // React updates what it has hidden only when it is idle, so that may still have its last motion.
  return [...root.querySelectorAll<HTMLElement>('[data-motion]')].filter(
    ({ hidden, style }) => !hidden && style.display !== 'none',
  );
}

/** Keeps what has `position: fixed` from jumping while it moves in `root`. Returns the function that lets go. */
export function keepFixedInPlace(root: Element): () => void {
  return together(...movingParts(root).map(holdFixed));
}

/** Calls `onEnd` when nothing in `root` moves any more. Returns the function that calls that off. */
export function afterMotion(root: Element, onEnd: () => void): () => void {
  let isWanted = true;
  const moving = movingParts(root).flatMap((part) => part.getAnimations?.() ?? []);
  const endings = moving.filter(({ playState }) => playState !== 'finished').map(({ finished }) => finished);
  if (endings.length) void Promise.allSettled(endings).then(() => isWanted && onEnd());
  else onEnd();
  return () => (isWanted = false);
}

/** Runs the app's transition on one element. If it throws, that is reported and the element does not move. */
function runOwn(coordinator: Coordinator, transition: Transition, part: HTMLElement): Animation | undefined {
  try {
    return transition(part, part.dataset.motion as Motion);
  } catch (error) {
    viewPort(coordinator).report(error, { kind: 'screen' });
    return undefined;
  }
}

export interface Shown {
  /** The tree to render. It is the coordinator's, except just before a view transition. */
  readonly tree: Tree;
  readonly navigation: NavigationEvent | undefined;
  /** The tree that the latest navigation left, for as long as that is animated. */
  readonly before?: Tree | undefined;
  readonly transition?: Transitions[string];
}

/** What to render of the coordinator's latest tree, and how it moves. A newer navigation takes over. */
export function useMotion(
  root: RefObject<Element | null>,
  coordinator: Coordinator,
  tree: Tree,
  transitions: Transitions | undefined,
  isAnimated: boolean,
): Shown {
  const navigation = viewPort(coordinator).latest;
  /** The latest navigation whose animation has ended. */
  const [ended, setEnded] = useState<NavigationEvent>();
  /** The latest one that React has been given as a transition. */
  const [started, setStarted] = useState<NavigationEvent>();
  const shown = useDerived<Shown>((last = { tree, navigation }) => {
    if (last.tree === tree || last.navigation === navigation)
      return last.navigation === ended ? { tree, navigation: ended } : { ...last, tree };
    const moves = isAnimated && navigation?.animate && allowsMotion();
    const transition = moves ? chooseTransition(navigation, last.tree, tree, transitions) : 'none';
    if (transition === 'view' && navigation !== started) return last;
    if (transition === 'view' || transition === 'none') return { tree, navigation };
    return { tree, navigation, before: last.tree, transition };
  });
  const { before, transition } = shown;

  // React runs a <ViewTransition> only for an update in `startTransition`, which a store's never is.
  const awaited = shown.tree === tree ? undefined : navigation;
  useEffect(() => {
    if (!awaited) return undefined;
    // Nor for one that starts during a `popstate`.
    const timer = setTimeout(() => startTransition(() => setStarted(awaited)));
    return () => clearTimeout(timer);
  }, [awaited]);

  useLayoutEffect(() => {
    if (!before) return undefined;
    const view = root.current!;
    const own =
      typeof transition === 'function' ? movingParts(view).map((part) => runOwn(coordinator, transition, part)) : [];
    return together(
      afterMotion(view, () => setEnded(shown.navigation)),
      keepFixedInPlace(view),
      () => own.forEach((animation) => animation?.cancel()),
    );
    // The rest changes only with it.
    // oxlint-disable-next-line react-hooks/exhaustive-deps
  }, [before]);
  return shown;
}
