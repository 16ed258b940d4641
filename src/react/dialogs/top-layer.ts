// An ancestor with a transform, a filter or `contain` confines a dialog to its own box. Only the browser's top layer
// escapes that while the dialog stays where it is in the document, with its theme and the app's styles. Whatever must
// lie over the dialog then has to follow it there.
import { together } from '../../core/ports/listen.ts';
import { elementsUpTo } from '../gestures/scrollers.ts';
import { confinesFixed } from './containing-block.ts';

/** What `selector` finds in `root`. Nothing, if it has a pseudo-class that this browser or jsdom does not know. */
export function findIfKnown<E extends Element>(root: ParentNode, selector: string): E[] {
  try {
    return [...root.querySelectorAll<E>(selector)];
  } catch {
    return [];
  }
}

/** For each element that has been raised, how many dialogs need it so. */
const raised = new WeakMap<Element, number>();

/** Puts an element in front of all that is in the top layer. Returns the function that takes it out again. */
function raise(element: HTMLElement): () => void {
  const count = raised.get(element) ?? 0;
  if (!count && element.hasAttribute('popover')) return () => {};
  const focused = document.activeElement as HTMLElement | null;
  raised.set(element, count + 1);
  element.toggleAttribute('data-navchart-raised', true);
  element.popover = 'manual';
  element.togglePopover(false);
  element.showPopover();
  // Showing a dialog moves focus to its first control.
  if (document.activeElement !== focused) focused?.focus({ preventScroll: true });
  return () => {
    raised.set(element, raised.get(element)! - 1);
    if (raised.get(element)) return;
    element.removeAttribute('popover');
    element.removeAttribute('data-navchart-raised');
  };
}

/** A live region that holds toasts takes no room in the page, so raising it moves nothing. */
function isFloating(region: HTMLElement): boolean {
  return !region.offsetHeight || getComputedStyle(region).position === 'fixed';
}

/**
 * Frees a dialog from any ancestor that confines it, until the returned function is called. `earlier` are the children
 * of `body` that were there before it.
 */
export function escapeAncestors(dialog: HTMLElement, earlier: readonly Element[]): (() => void) | undefined {
  if (!dialog.showPopover || !elementsUpTo(dialog.parentElement, document.documentElement).some(confinesFixed))
    return undefined;
  const lowerings = [raise(dialog)];
  const raiseAll = (nodes: Iterable<Node>): void => {
    for (const node of nodes)
      if (node instanceof HTMLElement && node.isConnected && !node.matches('dialog, script, style'))
        lowerings.push(raise(node));
  };
  const { body } = document;
  raiseAll([...body.children].filter((each) => !each.contains(dialog) && !earlier.includes(each)));
  raiseAll(body.querySelectorAll(':scope > div:empty:not([class], [style])'));
  raiseAll([...body.querySelectorAll<HTMLElement>('[aria-live]:not(.navchart *)')].filter(isFloating));
  raiseAll(dialog.parentElement!.querySelectorAll(':scope > .navchart-overlay'));
  const observer = new MutationObserver((changes) => raiseAll(changes.flatMap(({ addedNodes }) => [...addedNodes])));
  observer.observe(body, { childList: true });
  return () => {
    observer.disconnect();
    together(...lowerings)();
  };
}
