import { useEffect, type RefObject } from 'react';
import { elementsUpTo, isScroller } from '../../gestures/scrollers.ts';
import { observeSize } from './observe-size.ts';

/**
 * Turns the browser's pull to refresh off in a page where only the view's screens scroll. A page that scrolls round the
 * view is a host's, and keeps its ways.
 */
export function useNoPull(view: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = view.current!;
    const page = document.documentElement;
    if (element.dataset.scroll === 'document' || element.parentElement!.closest('.navchart')) return undefined;
    const isAlone = (): boolean =>
      page.scrollHeight <= innerHeight + 1 && !elementsUpTo(element, page).some(isScroller);
    const stop = observeSize(element, () => page.toggleAttribute('data-navchart-app', isAlone()));
    return () => {
      stop();
      page.removeAttribute('data-navchart-app');
    };
  }, [view]);
}
