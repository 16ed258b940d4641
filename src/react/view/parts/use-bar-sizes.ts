// The style sheet knows the sizes of the built-in bars. Large text, wrapping and an app's own bars change them, so
// they are also measured, after the browser has laid the page out anyway.
import { useLayoutEffect, type RefObject } from 'react';
import { observeSize } from './observe-size.ts';

function measureNavigationBar(screen: HTMLElement, bar: HTMLElement): void {
  const height = bar.matches('.navchart-content') ? 'var(--nc-safe-top)' : `${bar.offsetHeight}px`;
  screen.style.setProperty('--nc-above', height);
  screen.closest<HTMLElement>('.navchart-tabs[data-top]')?.style.setProperty('--nc-strip-top', height);
}

function measureTabBar(tabs: HTMLElement, bar: HTMLElement): void {
  const { offsetHeight, offsetTop } = bar;
  const isAtTop = 'top' in tabs.dataset;
  const isBelow = !isAtTop && offsetTop > 0;
  // A bar that the keyboard has hidden is still below.
  if (offsetHeight) tabs.toggleAttribute('data-below', isBelow);
  tabs.style.setProperty(isAtTop ? '--nc-strip' : '--nc-below', `${isAtTop || isBelow ? offsetHeight : 0}px`);
}

/** Keeps the variables for the bars' heights true for one level of a stack, whose bar is its first child. */
export function useBarSizes(level: RefObject<HTMLElement | null>, type: 'screen' | 'tabs'): void {
  useLayoutEffect(() => {
    const element = level.current!;
    const bar = element.firstElementChild as HTMLElement;
    if (bar.role === 'tabpanel') return undefined;
    return observeSize(bar, () => (type === 'tabs' ? measureTabBar : measureNavigationBar)(element, bar));
  });
}
