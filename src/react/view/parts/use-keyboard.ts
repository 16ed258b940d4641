// A browser makes room for an on-screen keyboard in one of two ways: it resizes the page, or it leaves the page as it
// is and shrinks only the visual viewport. Nothing says that a keyboard is up, so that is read from those.
import { useEffect, type RefObject } from 'react';
import { listen, together } from '../../../core/ports/listen.ts';

/** A window that loses less than this many pixels has only had the browser's own bars come out. */
const LEAST_KEYBOARD = 120;

const NOT_TYPED_IN = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;

/** The field that is being typed in, if there is one. It may be in a shadow root or a frame. */
function typingField(active = document.activeElement): HTMLElement | undefined {
  if (active?.shadowRoot) return typingField(active.shadowRoot.activeElement);
  const element = active as HTMLInputElement | null;
  const takesText = element?.matches('input, textarea, iframe') && !NOT_TYPED_IN.test(element.type);
  return takesText || element?.isContentEditable ? element! : undefined;
}

function followKeyboard(view: HTMLElement): () => void {
  // Where there is none, an element with that id has the name.
  const viewport = typeof window.visualViewport?.scale === 'number' ? window.visualViewport : undefined;
  /** The window's greatest height at each width, and so in each orientation. */
  const tallest = new Map<number, number>();
  let lastRoom = 0;

  function update(): void {
    const { clientWidth, clientHeight } = document.documentElement;
    const height = Math.max(innerHeight, clientHeight);
    const field = typingField();
    const wasUp = view.hasAttribute('data-keyboard');
    if (!tallest.has(clientWidth) || (!field && !wasUp) || height > tallest.get(clientWidth)!)
      tallest.set(clientWidth, height);
    // Zooming in shrinks the visual viewport too.
    const room = viewport ? viewport.height * viewport.scale : height;
    const isOverlaid = height - room > LEAST_KEYBOARD;
    const isResized = navigator.maxTouchPoints > 0 && tallest.get(clientWidth)! - height > LEAST_KEYBOARD;
    // It stays up for a moment after focus has left, and nothing must move under the finger that took it.
    const isUp = (!!field || wasUp) && (isOverlaid || isResized);
    if (!isUp && !wasUp) return;

    const pan = isUp && isOverlaid ? Math.min(viewport!.offsetTop, height - room) : 0;
    const covered = isUp && isOverlaid ? height - room - pan : 0;
    const overlap = Math.min(covered, Math.max(0, view.getBoundingClientRect().bottom - room - pan));
    view.toggleAttribute('data-keyboard', isUp);
    for (const [name, size] of Object.entries({ pan, keyboard: covered, overlap }))
      view.style.setProperty(`--nc-${name}`, `${size}px`);
    if (isUp && room !== lastRoom && view.contains(document.activeElement)) field?.scrollIntoView({ block: 'nearest' });
    lastRoom = isUp ? room : 0;
  }

  const frame = requestAnimationFrame(update);
  return together(
    listen(window, 'resize', update),
    // The keyboard may be up already, for a field of the host's.
    listen(view, 'focusin', () => typingField() && update()),
    listen(viewport, 'resize', update),
    listen(viewport, 'scroll', update),
    () => cancelAnimationFrame(frame),
  );
}

/** Gives the view `data-keyboard` while an on-screen keyboard is up, and tells the style sheet what that covers. */
export function useKeyboard(view: RefObject<HTMLElement | null>): void {
  useEffect(() => followKeyboard(view.current!), [view]);
}
