import { useEffect, type RefObject } from 'react';
import { observeSize } from './use-bar-sizes.ts';

/**
 * Turns the browser's pull to refresh off in a page that does not scroll, where only the view's screens can be pulled.
 * A page that scrolls is a host's, and keeps its ways.
 */
export function useNoPull(view: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = view.current!;
    const page = document.documentElement;
    const stop = observeSize(element, () =>
      page.toggleAttribute(
        'data-navchart-app',
        page.scrollHeight <= innerHeight + 1 && element.dataset.scroll !== 'document',
      ),
    );
    return () => {
      stop();
      page.removeAttribute('data-navchart-app');
    };
  }, [view]);
}
