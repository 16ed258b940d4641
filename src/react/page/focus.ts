/** Gives focus to an element that may be no control, with no ring and without making it a tab stop. */
export function focusQuietly(element: HTMLElement): void {
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus({ preventScroll: true, focusVisible: false });
}

/** True while the view gives focus back to a control, which is no sign that the user is about to use it. */
export let isReturningFocus = false;

export function returnFocus(control: HTMLElement): void {
  isReturningFocus = true;
  control.focus({ preventScroll: true });
  isReturningFocus = false;
}

export function focusHeading(screen: HTMLElement): void {
  focusQuietly(screen.querySelector('h1, h2, h3, h4, h5, h6') ?? screen);
}
