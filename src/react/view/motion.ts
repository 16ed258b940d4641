import { useLayoutEffect, useState, type RefObject } from 'react';
import type { Coordinator, NavigationEvent, Tree } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { useDerived } from '../hooks/use-derived.ts';

/** What a screen or a presentation is doing. `push-out` is being covered, and `pop-in` is being uncovered. */
export type Motion = 'push-in' | 'push-out' | 'pop-in' | 'pop-out' | 'present' | 'dismiss';

/** Animates one element of a navigation. What leaves is removed when the animations end. */
export type Transition = (element: HTMLElement, motion: Motion) => Animation | undefined;

export function allowsMotion(): boolean {
  return !!globalThis.matchMedia?.('(prefers-reduced-motion: no-preference)').matches;
}

/** The app's transition for the latest navigation. If it throws, that is reported and the element does not move. */
export function chooseTransition(
  coordinator: Coordinator,
  transitions: Readonly<Record<string, Transition>> | undefined,
): Transition | undefined {
  const chosen = transitions?.[viewPort(coordinator).latest?.transition ?? 'default'] ?? transitions?.default;
  if (!chosen) return undefined;
  return (element, motion) => {
    try {
      return chosen(element, motion);
    } catch (error) {
      viewPort(coordinator).report(error, { kind: 'screen' });
      return undefined;
    }
  };
}

function movingParts(root: Element): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>('[data-motion]')];
}

/** Calls `onEnd` when nothing in `root` moves any more. Returns the function that calls that off. */
export function afterMotion(root: Element, onEnd: () => void): () => void {
  let isWanted = true;
  const endings = movingParts(root).flatMap((part) => part.getAnimations?.().map(({ finished }) => finished) ?? []);
  if (endings.length) void Promise.allSettled(endings).then(() => isWanted && onEnd());
  else onEnd();
  return () => (isWanted = false);
}

interface Shown {
  readonly tree: Tree;
  readonly navigation: NavigationEvent | undefined;
  readonly before: Tree | undefined;
}

/** The tree that the latest navigation left, for as long as it is animated. A newer navigation takes over. */
export function useTreeBefore(
  root: RefObject<Element | null>,
  tree: Tree,
  navigation: NavigationEvent | undefined,
  isAnimated: boolean,
  transition: Transition | undefined,
): Tree | undefined {
  /** The latest navigation whose animation has ended. */
  const [ended, setEnded] = useState<NavigationEvent>();
  const shown = useDerived<Shown>((last = { tree, navigation, before: undefined }) => {
    const isSame = last.tree === tree || last.navigation === navigation;
    if (isSame)
      return { tree, navigation: last.navigation, before: last.navigation === ended ? undefined : last.before };
    return { tree, navigation, before: isAnimated && navigation?.animate && allowsMotion() ? last.tree : undefined };
  });
  const { before } = shown;

  useLayoutEffect(() => {
    if (!before) return undefined;
    const own = movingParts(root.current!).map((part) => transition?.(part, part.dataset.motion as Motion));
    const stopWaiting = afterMotion(root.current!, () => setEnded(shown.navigation));
    return () => {
      stopWaiting();
      for (const animation of own) animation?.cancel();
    };
    // A transition written inline must not start again whenever the host renders.
    // oxlint-disable-next-line react-hooks/exhaustive-deps
  }, [before]);
  return before;
}
