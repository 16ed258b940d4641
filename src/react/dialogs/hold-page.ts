// `showModal()` would put a dialog in the top layer, over the menus and toasts that other libraries render into
// `body`. So the page is made inert by hand, and what joins it later stays usable.

/** Toasts are live regions, and a bare empty element is waiting for a portal. */
const STAYS_USABLE = '[aria-live], body > div:empty:not([class], [style])';

type Mark = readonly [element: Element, attribute: string];

/** One for each open dialog of any view. Only the newest is in force. */
const holds: Mark[][] = [];

function enforce(isOn: boolean): void {
  for (const [element, attribute] of holds.at(-1) ?? []) element.toggleAttribute(attribute, isOn);
}

/** What lies round the view becomes inert, and the style sheet lifts what holds the view above it. */
function marksFor(element: Element, view: Element): Mark[] {
  if (element.contains(view)) {
    const children = element === view ? [] : [...element.children];
    return [[element, 'data-navchart-modal'], ...children.flatMap((child) => marksFor(child, view))];
  }
  if (element.matches(`[inert], ${STAYS_USABLE}`)) return [];
  return element.querySelector('[aria-live]')
    ? [...element.children].flatMap((child) => marksFor(child, view))
    : [[element, 'inert']];
}

/**
 * Makes the page round a view unusable, and returns the function that gives it back. Of the children of `body`, only
 * the `earlier` ones are held: the others are the dialog's own portals.
 */
export function holdPage(view: Element, earlier: readonly Element[]): () => void {
  const isOwnPortal = (element: Element): boolean => element.parentNode === document.body && !earlier.includes(element);
  enforce(false);
  // A view that is itself under another view's dialog must not lock that dialog.
  const marks = view.closest('[inert]')
    ? [...(holds.at(-1) ?? [])]
    : marksFor(document.body, view).filter(([element]) => element.contains(view) || !isOwnPortal(element));
  holds.push(marks);
  enforce(true);
  return () => {
    enforce(false);
    holds.splice(holds.indexOf(marks), 1);
    enforce(true);
  };
}
