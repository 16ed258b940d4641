import { useCallback, useLayoutEffect, useRef, type RefCallback } from 'react';

/** From this many elements on, laying a screen out again takes a noticeable part of a frame. */
const LONG = 500;

/**
 * Lets a long screen keep its layout while it is covered, so that Back to it is immediate. <Activity> hides with
 * `display: none`, which throws the layout away; this swaps that for `hidden`, which the style sheet turns into
 * `content-visibility: hidden`. Call it outside the <Activity>, and give the ref to the element inside.
 */
export function useKeptLayout(isShown: boolean): RefCallback<HTMLElement> {
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const screen = element.current;
    if (isShown || !screen?.getElementsByTagName('*').item(LONG)) return undefined;
    screen.toggleAttribute('hidden', true);
    screen.style.removeProperty('display');
    return () => screen.removeAttribute('hidden');
  }, [isShown]);
  // <Activity> detaches refs as it hides, which is just when the element is needed.
  return useCallback((attached) => {
    element.current = attached ?? element.current;
  }, []);
}
