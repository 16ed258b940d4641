/** Gives focus to an element that may be no control, with no ring and without making it a tab stop. */
export function focusQuietly(element: HTMLElement): void {
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus({ preventScroll: true, focusVisible: false });
}

export function focusHeading(screen: HTMLElement): void {
  focusQuietly(screen.querySelector('h1, h2, h3, h4, h5, h6') ?? screen);
}
