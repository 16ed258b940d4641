/** False for what belongs to the host's page, to the overlay, or to a view inside one of the screens. */
export function isOwn(root: Element, element: Element): boolean {
  return element.closest('.navchart, .navchart-overlay') === root;
}

/** The elements of a view's mounted screens, by the key of their entry. */
export function ownScreens(root: Element): Map<number | undefined, HTMLElement> {
  const screens = [...root.querySelectorAll<HTMLElement>('.navchart-screen')].filter((each) => isOwn(root, each));
  return new Map(screens.map((screen) => [Number(screen.dataset.entry), screen]));
}

/** True for a screen that scrolls as the document. */
export function isInDocument(screen: Element): boolean {
  return !!screen.parentElement?.hasAttribute('data-document');
}
