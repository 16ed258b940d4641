import { isInDocument } from './own-screens.ts';

/** Gives focus to an element that may be no control, with no ring and without making it a tab stop. */
export function focusQuietly(element: HTMLElement): void {
  if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) {
    element.tabIndex = -1;
    element.dataset.navchartFocus = '';
  }
  element.focus({ preventScroll: true, focusVisible: false });
}

/** True while the view gives focus back to a control, which is no sign that the user is about to use it. */
export let isReturningFocus = false;

export function returnFocus(control: HTMLElement): void {
  isReturningFocus = true;
  control.focus({ preventScroll: true });
  isReturningFocus = false;
}

/** A screen that scrolls as the document has no box, and so cannot have focus. What it shows first stands in. */
function startOf(screen: HTMLElement): HTMLElement | undefined {
  if (!isInDocument(screen)) return screen;
  const parts = [...screen.querySelector('.navchart-content')!.children] as HTMLElement[];
  return parts.find((part) => part.checkVisibility?.() ?? true);
}

let watcher: MutationObserver | undefined;

/** With no bar, the heading is the screen's own, and comes only with its code and data. Focus then moves on to it. */
export function focusHeading(screen: HTMLElement): void {
  watcher?.disconnect();
  const heading = screen.querySelector<HTMLElement>('h1, h2, h3, h4, h5, h6');
  const target = heading ?? startOf(screen);
  if (target) focusQuietly(target);
  if (heading) return;
  watcher = new MutationObserver(() => {
    if (document.activeElement === target || document.activeElement === document.body) focusHeading(screen);
    else watcher!.disconnect();
  });
  watcher.observe(screen, { childList: true, subtree: true });
}

/** For a control that is about to be replaced, and would drop focus to the document. */
export function keepFocusInScreen(): void {
  const screen = document.activeElement?.closest<HTMLElement>('.navchart-screen');
  if (screen) focusHeading(screen);
}
